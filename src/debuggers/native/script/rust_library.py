"""Rust's pointers, strings and cells. A `Box` of a sized type needs nothing: it is described as a plain pointer."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Callable

import lldb

from .members import UnknownLayoutError, aligned, bare, fields_of, find, first_pointer
from .opaque import Opaque, unknown_layout
from .rust_collections import BTree, hash_table, linked_list, vec, vec_deque
from .rust_enums import Enum, Option
from .scalars import Constant, Text, text_at
from .sequences import slice_of
from .shapes import Json, Shape, Types, Wrapper
from .type_names import rust_name

MOST_TRAIT_TABLES = 1_000_000
# What comes before the unsized type in the name of a reference, a raw pointer, a `Box` or the inside of an `Rc`.
POINTER_PREFIX = re.compile(r"^(&(mut )?|\*(const|mut) )?(alloc::\w+::(Box|RcBox|RcInner|ArcInner)<)?")


def library_shape(types: Types, type_: lldb.SBType) -> Shape | None:
    name, names = type_.GetName(), [field.GetName() for field in fields_of(type_)]
    standard = standard_name(type_)
    try:
        if type_.GetByteSize() == 0:
            return Constant(types, rust_name(name).partition("<")[0] or "()")
        if name.startswith("enum2$<"):
            return Opaque(types, "it is an enum as the MSVC target describes one, which cannot be read")
        if names == ["$variants$"]:
            return (Option if standard == "Option" else Enum)(types, type_)
        if names in (["data_ptr", "length"], ["pointer", "vtable"]) and re.match(r"[&*]|alloc::boxed::Box<", name):
            return WidePointer(types, type_)
        return BUILDERS[standard](types, type_) if standard in BUILDERS else None
    except UnknownLayoutError:
        return unknown_layout(types, type_)


def standard_name(type_: lldb.SBType) -> str:
    """Empty for a type from outside the standard library."""
    path = re.match(r"(?:core|alloc|std)::(?:\w+::)*(\w+)(?:<|$)", type_.GetName())
    return path[1] if path else ""


class WidePointer(Shape):
    """A pointer to a slice, a string or a trait object: an address, and then a length or a table."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.pointee = bare(first_pointer(type_).type.GetPointeeType())
        self.is_trait = fields_of(type_)[1].GetName() == "vtable"
        unsized = POINTER_PREFIX.sub("", type_.GetName())
        self.is_text = re.match(r"(str|std::[\w:]*::(Path|OsStr))($|[,>])", unsized) is not None
        self.is_slice = unsized.startswith("[")

    def content(self, address: int) -> Json:
        start, extra = self.memory.word(address), self.memory.word(address + self.memory.word_size)
        if start == 0:
            return {"value": self.types.null}
        if self.is_text:
            return text_at(self.memory, start, extra)
        return self.follow(start, extra, self.pointee)

    def follow(self, start: int, extra: int, element: lldb.SBType) -> Json:
        if self.is_trait:
            # The table is that of what a cell holds, which lies as far in as its alignment asks.
            alignment = max(self.memory.word(extra + 2 * self.memory.word_size), 1)
            while standard_name(element) in CELLS and fields_of(element):
                tail = fields_of(element)[-1]
                start, element = start + aligned(tail.GetOffsetInBytes(), alignment), bare(tail.GetType())
            # Any other struct that merely ends in a trait object is not of the table's type.
            concrete = element.GetName().startswith(("dyn ", "(dyn ")) and concrete_type(self.types, extra)
            return self.types.shape_of(concrete).target_at(start) if concrete else unknown_trait_object(start)
        if self.is_text:
            text = Text(self.types, lambda address: (address, extra)).named(f"str[{extra}]", "str", extra)
            return text.target_at(start) if extra else {"value": '""'}
        if not self.is_slice:
            return {"value": f"{start:#x}", "hides": "it points at a struct whose last field has no fixed size"}
        return slice_of(self.types.shape_of(element), extra).target_at(start) if extra else {"value": "[]"}


class Counted(Shape):
    """`Rc`, `Arc` or `Weak`, which point at two counts that the value follows."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        pointer = find(type_, "pointer")
        self.offset = pointer.offset
        self.wide = None if pointer.type.IsPointerType() else WidePointer(types, pointer.type)
        self.block = self.wide.pointee if self.wide else bare(pointer.type.GetPointeeType())
        self.is_weak = type_.GetName().partition("<")[0].endswith("Weak")
        self.strong, self.value = find(self.block, "strong").offset, find(self.block, "value", "data")

    def content(self, address: int) -> Json:
        word, word_size = self.memory.word, self.memory.word_size
        block = word(address + self.offset)
        if self.is_weak and block == (1 << 8 * word_size) - 1:
            return {"value": "Weak::new()"}
        if self.is_weak and word(block + self.strong) == 0:
            return {"value": "expired"}
        if self.wide:
            extra = word(address + self.offset + word_size)
            offset = self.value.offset
            if self.wide.is_trait:
                offset = aligned(2 * word_size, max(word(extra + 2 * word_size), 1))
            held = self.wide.follow(block + offset, extra, self.value.type)
        else:
            held = self.types.shape_of(self.value.type).target_at(block + self.value.offset)
        return {**held, "weak": True} if self.is_weak else held


def unknown_trait_object(address: int) -> Json:
    reason = f"it points at {address:#x}, but the type behind the trait object cannot be found"
    return {"value": f"{address:#x}", "hides": reason, "mayLeadTo": f"{address:#x}"}


def concrete_type(types: Types, table: int) -> lldb.SBType | None:
    """The type behind a trait object. The linker may give two types one table, and then there is no telling."""
    names = trait_tables(types).get(table, set())
    size = types.memory.word(table + types.memory.word_size)
    for name in names if len(names) == 1 else []:
        for found in types.target.FindTypes(name):
            spellings = [found.GetName(), found.GetName().replace(" >", ">")]
            is_number = "::" not in found.GetName() and rust_name(found.GetName()) == name
            if found.GetByteSize() == size and (is_number or name in spellings):
                return found
    # A type that owns anything has a function to drop it, which comes first in the table and takes a pointer to it.
    drop = types.target.ResolveLoadAddress(types.memory.word(table)).GetFunction()
    dropped = drop.GetType().GetFunctionArgumentTypes().GetTypeAtIndex(0).GetPointeeType()
    return dropped if dropped.IsValid() and dropped.GetByteSize() == size else None


@lru_cache(maxsize=1)
def trait_tables(types: Types) -> dict[int, set[str]]:
    tables: dict[int, set[str]] = {}
    for table in types.target.FindGlobalVariables(r"[{]vtable[}]$", MOST_TRAIT_TABLES, lldb.eMatchTypeRegex):
        if name := re.match(r"<(.*) as .*>::\{vtable\}$", table.GetName()):
            tables.setdefault(table.GetLoadAddress(), set()).add(name[1])
    return tables


def string(types: Types, type_: lldb.SBType) -> Shape:
    start, length, word = first_pointer(type_).offset, find(type_, "len").offset, types.memory.word
    return Text(types, lambda address: (word(address + start), word(address + length)))


def cell(types: Types, type_: lldb.SBType) -> Shape:
    inner = find(type_, "value", "data", "pointer", "__pointer", "v", "p", "__0")
    return Wrapper(types, inner.type, inner.offset)


def guard(types: Types, type_: lldb.SBType) -> Shape:
    pointer = find(type_, "lock", "data")
    return Wrapper(types, pointer.type, pointer.offset)


ATOMIC_KINDS = ["", "Bool", "Ptr", *(sign + size for sign in "IU" for size in ["8", "16", "32", "64", "size"])]
CELLS = ["Cell", "RefCell", "UnsafeCell", "Mutex", "RwLock", "Pin", "NonNull", "ManuallyDrop", "MaybeDangling"]
BUILDERS: dict[str, Callable[[Types, lldb.SBType], Shape]] = {
    "Vec": vec,
    "VecDeque": vec_deque,
    "LinkedList": linked_list,
    "BinaryHeap": vec,
    **dict.fromkeys(["MutexGuard", "RwLockReadGuard", "RwLockWriteGuard"], guard),
    **dict.fromkeys(["String", "PathBuf", "OsString"], string),
    **dict.fromkeys(["Rc", "Arc", "Weak"], Counted),
    **dict.fromkeys(["HashMap", "HashSet"], hash_table),
    **dict.fromkeys(["BTreeMap", "BTreeSet"], BTree),
    **dict.fromkeys([*CELLS, "Ref", "RefMut", *(f"Atomic{kind}" for kind in ATOMIC_KINDS)], cell),
}

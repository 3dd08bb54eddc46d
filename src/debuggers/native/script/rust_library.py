"""Maps the types of Rust's standard library to their decoders, and decodes its pointers, strings and cells.

A `Box` of a sized type needs no decoder here, since the debug information describes it as a plain pointer.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Callable

import lldb

from .decoder import Decoder, Json, TypeRegistry, Wrapper
from .fallbacks import Opaque, build_unknown_layout
from .members import UnknownLayoutError, align_up, canonical, fields_of, find_member, first_pointer, offset_of
from .members import pointee_of, template_name_of
from .rust_collections import BTree, build_hash_table, build_linked_list, build_vec, build_vec_deque
from .rust_enums import Enum, Option
from .scalars import Constant, Text, read_text
from .sequences import Array
from .type_names import rust_name

MAX_VTABLES = 1_000_000
# What comes before the unsized type in the name of a reference, a raw pointer, a `Box` or the inside of an `Rc`.
POINTER_PREFIX = re.compile(r"^(&(mut )?|\*(const|mut) )?(alloc::\w+::(Box|RcBox|RcInner|ArcInner)<)?")


def build_decoder(types: TypeRegistry, type_: lldb.SBType) -> Decoder | None:
    """Returns None for a type that is read as an ordinary struct."""
    name, std_name, fields = type_.GetName(), std_name_of(type_), [field.GetName() for field in fields_of(type_)]
    try:
        if type_.GetByteSize() == 0:
            return Constant(types, rust_name(name).partition("<")[0] or "()")
        if name.startswith("enum2$<"):
            return Opaque(types, "it is an enum as the MSVC target describes one, which cannot be read")
        if fields == ["$variants$"]:
            return (Option if std_name == "Option" else Enum)(types, type_)
        if fields in (["data_ptr", "length"], ["pointer", "vtable"]) and re.match(r"[&*]|alloc::boxed::Box<", name):
            return WidePointer(types, type_)
        return BUILDERS[std_name](types, type_) if std_name in BUILDERS else None
    except UnknownLayoutError:
        return build_unknown_layout(types, type_)


def std_name_of(type_: lldb.SBType) -> str:
    """The unqualified name of a type from the standard library, such as `Vec`. It is empty for any other type."""
    path = re.match(r"(?:core|alloc|std)::(?:\w+::)*(\w+)(?:<|$)", type_.GetName())
    return path[1] if path else ""


class WidePointer(Decoder):
    """A pointer to a slice, a string or a trait object: an address, and then metadata, which is a length or vtable."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.pointee = pointee_of(first_pointer(type_).type)
        self.is_trait_object = fields_of(type_)[1].GetName() == "vtable"
        unsized_name = POINTER_PREFIX.sub("", type_.GetName())
        self.is_text = re.match(r"(str|std::[\w:]*::(Path|OsStr))($|[,>])", unsized_name) is not None
        self.is_slice = unsized_name.startswith("[")

    def decode(self, address: int) -> Json:
        start, metadata = self.memory.word_at(address), self.memory.word_at(address + self.memory.word_size)
        if start == 0:
            return {"value": self.types.null_literal}
        return read_text(self.memory, start, metadata) if self.is_text else self.follow(start, metadata, self.pointee)

    def follow(self, start: int, metadata: int, pointee: lldb.SBType) -> Json:
        if self.is_trait_object:
            return self.follow_trait_object(start, metadata, pointee)
        # A slice's length is not in its type, so each length gets its own decoder, and so its own identity.
        length = metadata
        if self.is_text:
            text = Text(self.types, lambda address: (address, length)).register(f"str[{length}]", "str", length)
            return text.reference_to(start) if length else {"value": '""'}
        if not self.is_slice:
            reason = "it points at a struct whose last field has no fixed size"
            return {"value": f"{start:#x}", "incompleteReason": reason}
        if not length:
            return {"value": "[]"}
        element = self.types.decoder_of(pointee)
        view = Array(self.types, element, lambda address: (address, length), is_view=True)
        decoder = view.register(f"{element.id}[..{length}]", f"[{element.name}]", element.size * length)
        return decoder.reference_to(start)

    def follow_trait_object(self, start: int, vtable: int, pointee: lldb.SBType) -> Json:
        # For a type such as `RefCell<dyn T>`, the vtable describes the content, whose offset depends on its alignment.
        alignment = self.alignment_in(vtable)
        while std_name_of(pointee) in WRAPPERS and fields_of(pointee):
            tail = fields_of(pointee)[-1]
            start, pointee = start + align_up(tail.GetOffsetInBytes(), alignment), canonical(tail.GetType())
        # Any other struct that merely ends in a trait object is not of the vtable's type.
        if pointee.GetName().startswith(("dyn ", "(dyn ")) and (concrete := concrete_type_of(self.types, vtable)):
            return self.types.decoder_of(concrete).reference_to(start)
        reason = f"it points at {start:#x}, but the type behind the trait object cannot be found"
        return {"value": f"{start:#x}", "incompleteReason": reason, "unresolvedTarget": f"{start:#x}"}

    def alignment_in(self, vtable: int) -> int:
        """A vtable starts with three words: the concrete type's drop function, its size and its alignment."""
        return max(self.memory.word_at(vtable + 2 * self.memory.word_size), 1)


class RefCounted(Decoder):
    """An `Rc`, an `Arc` or a `Weak`. It points at a block with a strong count, a weak count and then the value."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        _, self.offset, pointer = find_member(type_, "pointer")
        self.wide = None if pointer.IsPointerType() else WidePointer(types, pointer)
        block = self.wide.pointee if self.wide else pointee_of(pointer)
        self.is_weak = template_name_of(type_).endswith("Weak")
        self.strong_offset, self.content = offset_of(block, "strong"), find_member(block, "value", "data")

    def decode(self, address: int) -> Json:
        word_at, word_size = self.memory.word_at, self.memory.word_size
        block, offset = word_at(address + self.offset), self.content.offset
        dangling_address = (1 << 8 * word_size) - 1
        if self.is_weak and block == dangling_address:
            return {"value": "Weak::new()"}
        if self.is_weak and word_at(block + self.strong_offset) == 0:
            return {"value": "expired"}
        if self.wide:
            metadata = word_at(address + self.offset + word_size)
            if self.wide.is_trait_object:
                offset = align_up(2 * word_size, self.wide.alignment_in(metadata))
            value = self.wide.follow(block + offset, metadata, self.content.type)
        else:
            value = self.types.decoder_of(self.content.type).reference_to(block + offset)
        return {**value, "weak": True} if self.is_weak else value


def concrete_type_of(types: TypeRegistry, vtable: int) -> lldb.SBType | None:
    """The type behind a trait object. The linker may merge the vtables of two types, and then neither name is used."""
    names = type_names_by_vtable(types).get(vtable, set())
    size = types.memory.word_at(vtable + types.memory.word_size)
    for name in names if len(names) == 1 else []:
        for found in types.target.FindTypes(name):
            is_primitive = "::" not in found.GetName() and rust_name(found.GetName()) == name
            is_match = is_primitive or name in (found.GetName(), found.GetName().replace(" >", ">"))
            if is_match and found.GetByteSize() == size:
                return found
    # A type that owns anything has a drop function, which comes first in the vtable and takes a pointer to the type.
    drop = types.target.ResolveLoadAddress(types.memory.word_at(vtable)).GetFunction()
    dropped = drop.GetType().GetFunctionArgumentTypes().GetTypeAtIndex(0).GetPointeeType()
    return dropped if dropped.IsValid() and dropped.GetByteSize() == size else None


@lru_cache(maxsize=1)
def type_names_by_vtable(types: TypeRegistry) -> dict[int, set[str]]:
    names: dict[int, set[str]] = {}
    for vtable in types.target.FindGlobalVariables(r"[{]vtable[}]$", MAX_VTABLES, lldb.eMatchTypeRegex):
        if name := re.match(r"<(.*) as .*>::\{vtable\}$", vtable.GetName()):
            names.setdefault(vtable.GetLoadAddress(), set()).add(name[1])
    return names


def build_string(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    return Text(types, types.memory.range_reader(first_pointer(type_).offset, offset_of(type_, "len")))


def build_wrapper(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    # Each wrapper has one of these names for its content, depending on the type and on the version of Rust.
    inner = find_member(type_, "value", "data", "pointer", "__pointer", "v", "p", "__0")
    return Wrapper(types, inner.type, inner.offset)


def build_guard(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    pointer = find_member(type_, "lock", "data")
    return Wrapper(types, pointer.type, pointer.offset)


ATOMIC_KINDS = ["", "Bool", "Ptr", *(sign + size for sign in "IU" for size in ["8", "16", "32", "64", "size"])]
WRAPPERS = ["Cell", "RefCell", "UnsafeCell", "Mutex", "RwLock", "Pin", "NonNull", "ManuallyDrop", "MaybeDangling"]
BUILDERS: dict[str, Callable[[TypeRegistry, lldb.SBType], Decoder]] = {
    **dict.fromkeys(["Vec", "BinaryHeap"], build_vec),
    "VecDeque": build_vec_deque,
    "LinkedList": build_linked_list,
    **dict.fromkeys(["MutexGuard", "RwLockReadGuard", "RwLockWriteGuard"], build_guard),
    **dict.fromkeys(["String", "PathBuf", "OsString"], build_string),
    **dict.fromkeys(["Rc", "Arc", "Weak"], RefCounted),
    **dict.fromkeys(["HashMap", "HashSet"], build_hash_table),
    **dict.fromkeys(["BTreeMap", "BTreeSet"], BTree),
    **dict.fromkeys([*WRAPPERS, "Ref", "RefMut", *(f"Atomic{kind}" for kind in ATOMIC_KINDS)], build_wrapper),
}

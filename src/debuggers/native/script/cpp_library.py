"""The C++ standard library's types. Names that start with `_M_` are libstdc++'s, and with `__` libc++'s."""

from __future__ import annotations

import re
from typing import Callable

import lldb

from . import cpp_containers, cpp_holders, cpp_iterators, cpp_strings, libcxx_containers
from .cpp_pointers import reference_wrapper, shared_pointer, unique_pointer, weak_pointer
from .formatted import FormattedCollection, FormattedValue
from .members import (
    UnknownLayoutError,
    argument,
    arguments_of,
    bare,
    fields_of,
    find,
    first_pointer,
    has_state,
    pointee_of,
)
from .memory import UnreadableError
from .opaque import UNKNOWN_LAYOUT, unknown_layout
from .records import Record
from .scalars import Constant, told_apart
from .sequences import Contiguous
from .shapes import Json, Shape, Types, Wrapper
from .type_names import cpp_name, length_of

Builder = Callable[[Types, lldb.SBType], Shape]

# A namespace whose name starts with two underscores is the library's own, whatever its vendor calls it.
LIBRARY_NAME = re.compile(r"(?:std|__gnu_cxx|__gnu_debug)::(?:__\w+::|placeholders::)*(\w+|filesystem::path)(<.*>)?")


def library_shape(types: Types, type_: lldb.SBType) -> Shape | None:
    """None for a type that is not in the tables below."""
    template = LIBRARY_NAME.fullmatch(cpp_name(type_.GetName()))
    if not template or not is_outermost(template[0]):
        return None
    name = template[1]
    builders = VALUES.get(name) or COLLECTIONS.get(name)
    if not builders:
        return None
    for build in builders:
        try:
            shape = build(types, type_)
        except UnknownLayoutError:
            continue
        if name in COLLECTIONS and name not in ("array", "tuple"):
            shape.unread_state = unread_policy(type_, name)
        return shape
    opaque = unknown_layout(types, type_)
    if opaque.reason != UNKNOWN_LAYOUT:
        return opaque
    if name in COLLECTIONS or name in ("optional", "variant"):
        return FormattedCollection(types, type_, name)
    return FormattedValue(types, type_) if "string" in name else opaque


def unread_policy(container: lldb.SBType, name: str) -> str | None:
    """A container's policies are the template arguments that follow the types of its keys and values."""
    for policy in arguments_of(container)[2 if name.endswith("map") else 1 :]:
        if has_state(policy):
            return f"its comparator, hasher or allocator has state, which is not read: {cpp_name(policy.GetName())}"
    return None


def is_outermost(name: str) -> bool:
    """False for `std::vector<A>::inner<B>`."""
    depth = 0
    for character in name[:-1]:
        depth += {"<": 1, ">": -1}.get(character, 0)
        if character == ">" and depth == 0:
            return False
    return True


def atomic(types: Types, type_: lldb.SBType) -> Shape:
    value = find(type_, "_M_i", "_M_p", "_M_fp", "__a_value")
    # LLDB describes libc++'s member as `_Atomic`, which hides the type.
    return Wrapper(types, argument(type_, 0) if value.name == "__a_value" else value.type, value.offset)


def adaptor(types: Types, type_: lldb.SBType) -> Shape:
    """It is shown as its container, unless it is a `priority_queue` whose comparator has state to show as well."""
    if any(field.GetName() == "comp" and has_state(bare(field.GetType())) for field in fields_of(type_)):
        return Record(types, type_)
    container = find(type_, "c")
    return Wrapper(types, container.type, container.offset)


def array(types: Types, type_: lldb.SBType) -> Shape:
    elements = find(type_, "_M_elems", "__elems_", "_Elems").type
    is_empty = re.search(r", 0\w*>$", type_.GetName())
    count = length_of(elements) if elements.IsArrayType() and not is_empty else 0
    return Contiguous(types, types.shape_of(argument(type_, 0)), lambda address: (address, count))


def span(types: Types, type_: lldb.SBType) -> Shape:
    start, word = first_pointer(type_), types.memory.word
    element = types.shape_of(pointee_of(start.type))
    try:
        length = find(type_, "_M_extent_value", "_M_len", "__size_", "__size").offset
    except UnknownLayoutError:
        if not (fixed := re.search(r", (\d{1,12})[UL]*>$", type_.GetName())):
            raise
        count = int(fixed[1])
        return Contiguous(types, element, lambda at: (word(at + start.offset), count), is_view=True)
    return Contiguous(types, element, lambda at: (word(at + start.offset), word(at + length)), is_view=True)


def path(types: Types, type_: lldb.SBType) -> Shape:
    text = find(type_, "_M_pathname", "__pn_")
    return Wrapper(types, text.type, text.offset)


class Choice(Shape):
    """An optional or a variant, shown as what it holds. `choices` go by the number in `tag`, an offset and a size."""

    def __init__(self, types: Types, tag: tuple[int, int], choices: dict[int, tuple[Shape, int]]) -> None:
        super().__init__(types)
        self.tag, self.choices = tag, choices

    def content(self, address: int) -> Json:
        tag = self.memory.number(address + self.tag[0], self.tag[1])
        choice = self.choices.get(tag)
        if not choice:
            raise UnreadableError("it is none of its alternatives: it may not be initialised yet")
        held = choice[0].held(address + choice[1])
        # Two alternatives may read alike, as an `int` and a `long` do.
        return told_apart(held, str(tag).encode()) if tag else held


def optional(types: Types, type_: lldb.SBType) -> Shape:
    flag, value = find(type_, "_M_engaged", "__engaged_"), find(type_, "_M_value", "__val_")
    choices = {0: (Constant(types, "nullopt"), 0), 1: (types.shape_of(value.type), value.offset)}
    return Choice(types, (flag.offset, 1), choices)


def variant(types: Types, type_: lldb.SBType) -> Shape:
    """Both libraries keep the alternatives in a union of the first one and a union of the rest."""
    index, storage = find(type_, "_M_index", "__index"), find(type_, "_M_u", "__data")
    choices: dict[int, tuple[Shape, int]] = {}
    rest = storage.type
    while fields_of(rest):
        first = find(rest, "_M_first", "__head")
        held = argument(first.type, 0) if first.name == "_M_first" else find(first.type, "__value").type
        choices[len(choices)] = (types.shape_of(held), storage.offset)
        rest = find(rest, "_M_rest", "__tail").type
    size = index.type.GetByteSize()
    return Choice(types, (index.offset, size), {**choices, (1 << 8 * size) - 1: (Constant(types, "valueless"), 0)})


def named(names: str, *builders: Builder) -> dict[str, tuple[Builder, ...]]:
    """Entries of the tables below. The builders are tried in order, until one finds the members that it expects."""
    return dict.fromkeys(names.split(), builders)


VALUES = {
    **named(
        "string basic_string", cpp_strings.libcxx_string, cpp_strings.counted_string, cpp_strings.copy_on_write_string
    ),
    **named("string_view basic_string_view", cpp_strings.counted_string),
    **named("filesystem::path", path),
    **named("shared_ptr", shared_pointer),
    **named("weak_ptr", weak_pointer),
    **named("unique_ptr", unique_pointer),
    **named("reference_wrapper", reference_wrapper),
    **named("atomic", atomic),
    **named("optional", optional),
    **named("variant", variant),
    **named("function", cpp_holders.libstdcxx_function, cpp_holders.libcxx_function),
    **named("any", cpp_holders.any_value),
    **named("_Bind _Bind_result _Bind_front __bind __bind_r", cpp_holders.Bound),
    **named("_Placeholder __ph", cpp_holders.placeholder),
    **named("stack queue priority_queue", adaptor),
    **named("span initializer_list", span),
    **named("__normal_iterator __wrap_iter __bounded_iter move_iterator counted_iterator", cpp_iterators.Adapted),
    **named("__map_iterator __map_const_iterator __hash_map_iterator __hash_map_const_iterator", cpp_iterators.Adapted),
    **named("_Safe_iterator _Safe_local_iterator", cpp_iterators.Adapted),
    **named("reverse_iterator", cpp_iterators.Reversed),
    **named("_Deque_iterator __deque_iterator", cpp_iterators.DequePosition),
    **named("_Bit_iterator _Bit_const_iterator __bit_iterator", cpp_iterators.BitPosition),
    **named("_List_iterator _List_const_iterator __list_iterator __list_const_iterator", cpp_iterators.ListPosition),
    **named("_Fwd_list_iterator _Fwd_list_const_iterator", cpp_iterators.ForwardPosition),
    **named("__forward_list_iterator __forward_list_const_iterator", cpp_iterators.ForwardPosition),
    **named("_Rb_tree_iterator _Rb_tree_const_iterator", cpp_iterators.TreePosition),
    **named("__tree_iterator __tree_const_iterator", cpp_iterators.LibcxxTreePosition),
    **named("_Node_iterator _Node_const_iterator _Local_iterator _Local_const_iterator", cpp_iterators.NodePosition),
    **named("__hash_iterator __hash_const_iterator", cpp_iterators.NodePosition),
    **named("__hash_local_iterator __hash_const_local_iterator", cpp_iterators.NodePosition),
}
COLLECTIONS = {
    **named("array", array),
    **named("tuple", cpp_containers.Tuple),
    **named("vector", cpp_containers.vector, libcxx_containers.vector),
    **named("deque", cpp_containers.deque, libcxx_containers.deque),
    **named("list", cpp_containers.linked_list, libcxx_containers.linked_list),
    **named("forward_list", cpp_containers.forward_list, libcxx_containers.forward_list),
    **named("map multimap set multiset", cpp_containers.tree, libcxx_containers.tree),
    **named(
        "unordered_map unordered_multimap unordered_set unordered_multiset",
        cpp_containers.hash_table,
        libcxx_containers.hash_table,
    ),
}

"""Maps the types of the C++ standard library to their decoders, and decodes the simple ones.

In all the cpp_ modules, member names that start with `_M_` are libstdc++'s, those with `__` are libc++'s, and those
such as `_Ptr` are Microsoft's.
"""

from __future__ import annotations

import re
from typing import Callable

import lldb

from . import cpp_containers, cpp_iterators, cpp_pointers, cpp_strings, cpp_type_erasure, libcxx_containers
from .decoder import Decoder, Json, TypeRegistry, Wrapper
from .fallbacks import UNKNOWN_LAYOUT, FormattedCollection, FormattedValue, build_unknown_layout
from .members import UnknownLayoutError, canonical, fields_of, find_member, first_pointer, has_state, offset_of
from .members import pointee_of, type_argument, type_arguments
from .memory import UnreadableError
from .scalars import Constant, extend_digest
from .sequences import Array
from .structs import Struct
from .type_names import cpp_name, length_of

Builder = Callable[[TypeRegistry, lldb.SBType], Decoder]

# A namespace whose name starts with two underscores is the library's own, whatever its vendor calls it.
LIBRARY_NAME = re.compile(r"(?:std|__gnu_cxx|__gnu_debug)::(?:__\w+::|placeholders::)*(\w+|filesystem::path)(<.*>)?")


def build_decoder(types: TypeRegistry, type_: lldb.SBType) -> Decoder | None:
    """Tries the type's builders until one finds the members that it expects. Returns None if the type has none."""
    match = LIBRARY_NAME.fullmatch(cpp_name(type_.GetName()))
    if not match or is_nested_template(match[0]):
        return None
    template = match[1]
    if not (builders := VALUE_BUILDERS.get(template) or CONTAINER_BUILDERS.get(template)):
        return None
    for build in builders:
        try:
            decoder = build(types, type_)
        except UnknownLayoutError:
            continue
        if template in CONTAINER_BUILDERS and template not in ("array", "tuple"):
            decoder.incomplete_reason = describe_stateful_policy(type_, template)
        return decoder
    opaque = build_unknown_layout(types, type_)
    # LLDB's formatters can do no better with a type that is partly undefined.
    if opaque.reason != UNKNOWN_LAYOUT:
        return opaque
    if template in CONTAINER_BUILDERS or template in ("optional", "variant"):
        return FormattedCollection(types, type_, template)
    return FormattedValue(types, type_) if "string" in template else opaque


def describe_stateful_policy(container: lldb.SBType, template: str) -> str | None:
    """A container's policies are the template arguments that follow the types of its keys and values."""
    for policy in type_arguments(container)[2 if template.endswith("map") else 1 :]:
        if has_state(policy):
            return f"its comparator, hasher or allocator has state, which is not read: {cpp_name(policy.GetName())}"
    return None


def is_nested_template(name: str) -> bool:
    """True for `std::vector<A>::inner<B>`, which must not be mistaken for a vector."""
    depth = 0
    for character in name[:-1]:
        depth += {"<": 1, ">": -1}.get(character, 0)
        if character == ">" and depth == 0:
            return True
    return False


def build_atomic(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    value = find_member(type_, "_M_i", "_M_p", "_M_fp", "__a_value")
    # LLDB describes libc++'s member as `_Atomic`, which hides the type.
    return Wrapper(types, type_argument(type_, 0) if value.name == "__a_value" else value.type, value.offset)


def build_adaptor(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """A stack or queue is shown as its container, unless it is a `priority_queue` whose comparator has state."""
    if any(field.GetName() == "comp" and has_state(canonical(field.GetType())) for field in fields_of(type_)):
        return Struct(types, type_)
    container = find_member(type_, "c")
    return Wrapper(types, container.type, container.offset)


def build_array(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    elements = find_member(type_, "_M_elems", "__elems_", "_Elems").type
    is_empty = re.search(r", 0\w*>$", type_.GetName())
    count = length_of(elements) if elements.IsArrayType() and not is_empty else 0
    return Array(types, types.decoder_of(type_argument(type_, 0)), lambda address: (address, count))


def build_span(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    start, word_at = first_pointer(type_), types.memory.word_at
    element = types.decoder_of(pointee_of(start.type))
    try:
        length = offset_of(type_, "_M_extent_value", "_M_len", "__size_", "__size")
    except UnknownLayoutError:
        # A span with a static extent has its length only in its name.
        if not (static_extent := re.search(r", (\d{1,12})[UL]*>$", type_.GetName())):
            raise
        count = int(static_extent[1])
        return Array(types, element, lambda span: (word_at(span + start.offset), count), is_view=True)
    return Array(types, element, types.memory.range_reader(start.offset, length), is_view=True)


def build_path(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    text = find_member(type_, "_M_pathname", "__pn_")
    return Wrapper(types, text.type, text.offset)


class TaggedUnion(Decoder):
    """An `optional` or a `variant`, shown as its active alternative. Each alternative is a decoder and an offset."""

    def __init__(self, types: TypeRegistry, tag_offset: int, tag_size: int, by_tag: dict[int, tuple[Decoder, int]]):
        super().__init__(types)
        self.tag_offset, self.tag_size, self.by_tag = tag_offset, tag_size, by_tag

    def decode(self, address: int) -> Json:
        tag = self.memory.int_at(address + self.tag_offset, self.tag_size)
        if tag not in self.by_tag:
            raise UnreadableError("it is none of its alternatives: it may not be initialised yet")
        alternative, offset = self.by_tag[tag]
        value = alternative.field_value(address + offset)
        # Two alternatives may be shown as the same text, as an `int` and a `long` are, and must still compare unequal.
        return extend_digest(value, str(tag).encode()) if tag else value


def build_optional(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    flag, value = offset_of(type_, "_M_engaged", "__engaged_"), find_member(type_, "_M_value", "__val_")
    by_tag = {0: (Constant(types, "nullopt"), 0), 1: (types.decoder_of(value.type), value.offset)}
    return TaggedUnion(types, flag, 1, by_tag)


def build_variant(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """Both libraries store the alternatives in a union of the first one and a nested union of the rest."""
    index, storage = find_member(type_, "_M_index", "__index"), find_member(type_, "_M_u", "__data")
    by_tag: dict[int, tuple[Decoder, int]] = {}
    rest, tag_size = storage.type, index.type.GetByteSize()
    while fields_of(rest):
        head = find_member(rest, "_M_first", "__head")
        alternative = type_argument(head.type, 0) if head.name == "_M_first" else find_member(head.type, "__value").type
        by_tag[len(by_tag)] = (types.decoder_of(alternative), storage.offset)
        rest = find_member(rest, "_M_rest", "__tail").type
    by_tag[(1 << 8 * tag_size) - 1] = (Constant(types, "valueless"), 0)
    return TaggedUnion(types, index.offset, tag_size, by_tag)


def index_by_template(*rows: tuple[str, list[Builder]]) -> dict[str, list[Builder]]:
    """Each row has the names of templates, separated by spaces, and the builders to try for them."""
    return {template: builders for templates, builders in rows for template in templates.split()}


VALUE_BUILDERS = index_by_template(
    ("string basic_string", [cpp_strings.build_libcxx, cpp_strings.build_counted, cpp_strings.build_copy_on_write]),
    ("string_view basic_string_view", [cpp_strings.build_counted]),
    ("filesystem::path", [build_path]),
    ("shared_ptr", [cpp_pointers.SharedPointer]),
    ("weak_ptr", [cpp_pointers.WeakPointer]),
    ("unique_ptr", [cpp_pointers.build_unique_pointer]),
    ("reference_wrapper", [cpp_pointers.build_reference_wrapper]),
    ("atomic", [build_atomic]),
    ("optional", [build_optional]),
    ("variant", [build_variant]),
    ("function", [cpp_type_erasure.build_libstdcxx_function, cpp_type_erasure.build_libcxx_function]),
    ("any", [cpp_type_erasure.build_any]),
    ("_Bind _Bind_result _Bind_front __bind __bind_r", [cpp_type_erasure.BindExpression]),
    ("_Placeholder __ph", [cpp_type_erasure.build_placeholder]),
    ("stack queue priority_queue", [build_adaptor]),
    ("span initializer_list", [build_span]),
    ("__normal_iterator __wrap_iter __bounded_iter move_iterator counted_iterator", [cpp_iterators.IteratorAdaptor]),
    ("__map_iterator __map_const_iterator _Safe_iterator _Safe_local_iterator", [cpp_iterators.IteratorAdaptor]),
    ("__hash_map_iterator __hash_map_const_iterator", [cpp_iterators.IteratorAdaptor]),
    ("reverse_iterator", [cpp_iterators.ReverseIterator]),
    ("_Deque_iterator __deque_iterator", [cpp_iterators.DequeIterator]),
    ("_Bit_iterator _Bit_const_iterator __bit_iterator", [cpp_iterators.BitIterator]),
    ("_List_iterator _List_const_iterator __list_iterator __list_const_iterator", [cpp_iterators.ListIterator]),
    ("_Fwd_list_iterator _Fwd_list_const_iterator", [cpp_iterators.ForwardListIterator]),
    ("__forward_list_iterator __forward_list_const_iterator", [cpp_iterators.ForwardListIterator]),
    ("_Rb_tree_iterator _Rb_tree_const_iterator", [cpp_iterators.TreeIterator]),
    ("__tree_iterator __tree_const_iterator", [cpp_iterators.LibcxxTreeIterator]),
    ("_Node_iterator _Node_const_iterator _Local_iterator _Local_const_iterator", [cpp_iterators.NodeIterator]),
    ("__hash_iterator __hash_const_iterator", [cpp_iterators.NodeIterator]),
    ("__hash_local_iterator __hash_const_local_iterator", [cpp_iterators.NodeIterator]),
)
CONTAINER_BUILDERS = index_by_template(
    ("array", [build_array]),
    ("tuple", [cpp_containers.Tuple]),
    ("vector", [cpp_containers.build_vector, libcxx_containers.build_vector]),
    ("deque", [cpp_containers.build_deque, libcxx_containers.build_deque]),
    ("list", [cpp_containers.build_list, libcxx_containers.build_list]),
    ("forward_list", [cpp_containers.build_forward_list]),
    ("map multimap set multiset", [cpp_containers.build_tree, libcxx_containers.build_tree]),
    ("unordered_map unordered_multimap", [cpp_containers.build_hash_table, libcxx_containers.build_hash_table]),
    ("unordered_set unordered_multiset", [cpp_containers.build_hash_table, libcxx_containers.build_hash_table]),
)

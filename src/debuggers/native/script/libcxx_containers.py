"""Decodes libc++'s containers, which LLDB's formatters list as copies, or as empty if LLDB is older than the library.

Before version 20, libc++ stored many members as the first half of a `__compressed_pair`, under another name. That half
lies at the start of the pair, so either name gives the member's offset.
"""

from collections.abc import Iterable

import lldb

from .cpp_containers import build_associative, build_bit_vector, build_blocks, build_pointer_range, build_ring
from .cpp_containers import hash_node_reader, reject_undefined_item, traverse_in_order
from .decoder import Decoder, TypeRegistry
from .members import Member, find_member, find_pointer, offset_of, pointee_of, type_argument
from .sequences import Collection, GetItems


def build_vector(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    begin = find_pointer(type_, "__begin_")
    if type_argument(type_, 0).GetBasicType() == lldb.eBasicTypeBool:
        return build_bit_vector(types, types.memory.range_reader(begin.offset, offset_of(type_, "__size_")))
    return build_pointer_range(types, begin, find_pointer(type_, "__end_"))


def deque_block_length(element: Decoder) -> int:
    """How many elements libc++ puts in one block of a deque."""
    return max(4096 // max(element.size, 1), 16)


def build_deque(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    table = find_pointer(type_, "__begin_").offset
    first, size = offset_of(type_, "__start_"), offset_of(type_, "__size_")
    element, word_at = types.decoder_of(type_argument(type_, 0)), types.memory.word_at

    def get_state(address: int) -> tuple[int, int, int]:
        return word_at(address + table), word_at(address + first), word_at(address + size)

    return build_blocks(element, deque_block_length(element), get_state)


def build_list(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    sentinel, size = find_member(type_, "__end_"), offset_of(type_, "__size_", "__size_alloc_")
    return build_ring(types, type_, sentinel.offset, find_pointer(sentinel.type, "__next_").offset, size)


def payload_of(node: lldb.SBType) -> Member:
    """A node's element. Before version 21, a map's node wrapped its pair in one more struct."""
    value = find_member(node, "__value_")
    if value.type.GetNumberOfFields() == 1 and value.type.GetFieldAtIndex(0).GetName() in ("__cc_", "__cc"):
        return find_member(value.type, "__cc_", "__cc")._replace(offset=value.offset)
    return value


def build_tree(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    tree, memory = find_member(type_, "__tree_").type, types.memory
    root, size = find_pointer(tree, "__left_").offset, offset_of(tree, "__size_", "__pair3_")
    allocator = find_member(tree, "__node_alloc_", "__pair1_")
    node = type_argument(type_argument(allocator.type, 1) if allocator.name == "__pair1_" else allocator.type, 0)

    def get_nodes(address: int) -> tuple[int, Iterable[int]]:
        # A node starts with its left and its right child.
        return memory.word_at(address + size), traverse_in_order(memory, memory.word_at(address + root), 0, 1)

    return build_from_nodes(types, type_, node, get_nodes)


def build_hash_table(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    table = find_member(type_, "__table_").type
    head, size = find_member(table, "__first_node_", "__p1_"), offset_of(table, "__size_", "__p2_")
    node = pointee_of(type_argument(pointee_of(find_pointer(head.type, "__next_").type), 0))
    return build_from_nodes(types, type_, node, hash_node_reader(types.memory, head.offset, size))


def build_from_nodes(types: TypeRegistry, type_: lldb.SBType, node: lldb.SBType, get_nodes: GetItems) -> Decoder:
    # Clang may leave the node's type undefined if the program never inserts anything. The container is then empty.
    if not node.IsTypeComplete():
        return Collection(types, get_nodes, reject_undefined_item)
    payload = payload_of(node)
    return build_associative(types, type_, get_nodes, payload.type, payload.offset)

"""The containers of libc++, which LLDB's formatters list as copies, or as empty if LLDB is older than the library.

Before version 20, libc++ kept many members as the first half of a `__compressed_pair`, under another name. That half
lies at the start of the pair, so either name gives the member's offset.
"""

from __future__ import annotations

from collections.abc import Iterable

import lldb

from .cpp_containers import bits, in_blocks, in_order, keyed, ring, singly_linked, undefined_item, vector_between
from .members import Member, argument, find, find_pointer, pointee_of
from .sequences import Collection, Items, chain
from .shapes import Shape, Types


def vector(types: Types, type_: lldb.SBType) -> Shape:
    begin, word = find_pointer(type_, "__begin_"), types.memory.word
    if argument(type_, 0).GetBasicType() == lldb.eBasicTypeBool:
        size = find(type_, "__size_").offset
        return bits(types, lambda address: (word(address + begin.offset), word(address + size)))
    return vector_between(types, begin, find_pointer(type_, "__end_"))


def block_length(element: Shape) -> int:
    """How many elements one block of a deque holds."""
    return max(4096 // max(element.size, 1), 16)


def deque(types: Types, type_: lldb.SBType) -> Shape:
    table = find_pointer(type_, "__begin_").offset
    start, size = find(type_, "__start_").offset, find(type_, "__size_").offset
    element, word = types.shape_of(argument(type_, 0)), types.memory.word
    return in_blocks(element, block_length(element), lambda at: (word(at + table), word(at + start), word(at + size)))


def linked_list(types: Types, type_: lldb.SBType) -> Shape:
    head, size = find(type_, "__end_"), find(type_, "__size_", "__size_alloc_").offset
    return ring(types, argument(type_, 0), head.offset, find_pointer(head.type, "__next_").offset, size)


def forward_list(types: Types, type_: lldb.SBType) -> Shape:
    return singly_linked(types, argument(type_, 0), find_pointer(type_, "__next_").offset)


def payload_of(node: lldb.SBType) -> Member:
    """A node's element. Before version 21, a map's node wrapped its pair in one more struct."""
    value = find(node, "__value_")
    if value.type.GetNumberOfFields() == 1 and value.type.GetFieldAtIndex(0).GetName() in ("__cc_", "__cc"):
        return find(value.type, "__cc_", "__cc")._replace(offset=value.offset)
    return value


def tree(types: Types, type_: lldb.SBType) -> Shape:
    own = find(type_, "__tree_").type
    root, size = find_pointer(own, "__left_").offset, find(own, "__size_", "__pair3_").offset
    allocator = find(own, "__node_alloc_", "__pair1_")
    node = argument(argument(allocator.type, 1) if allocator.name == "__pair1_" else allocator.type, 0)
    word = types.memory.word
    # A node starts with its left child and then its right one.
    return in_nodes(types, type_, node, lambda at: (word(at + size), in_order(types.memory, word(at + root), 0, 1)))


def hash_table(types: Types, type_: lldb.SBType) -> Shape:
    own = find(type_, "__table_").type
    head, size = find(own, "__first_node_", "__p1_"), find(own, "__size_", "__p2_").offset
    node = pointee_of(argument(pointee_of(find_pointer(head.type, "__next_").type), 0))
    word = types.memory.word
    return in_nodes(types, type_, node, lambda at: (word(at + size), chain(word(at + head.offset), 0, word)))


def in_nodes(types: Types, type_: lldb.SBType, node: lldb.SBType, nodes: Items) -> Shape:
    """A map or a set. Clang may leave the node's type undefined if nothing is ever inserted, and then it is empty."""
    if not node.IsTypeComplete():
        return Collection(types, nodes, undefined_item)
    payload = payload_of(node)

    def items(address: int) -> tuple[int, Iterable[int]]:
        count, addresses = nodes(address)
        return count, (at + payload.offset for at in addresses)

    return keyed(types, type_, payload.type, items)

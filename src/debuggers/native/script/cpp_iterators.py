"""Decodes the iterators of libstdc++ and libc++, each as an edge to its element.

An end iterator has no element, but points where one could lie. If the nodes around it do not show whether it is an end,
an iterator is sent as unresolved, and the host (src/debuggers/walk) resolves it once its container has been read.
"""

from __future__ import annotations

from itertools import islice

import lldb

from . import cpp_containers, libcxx_containers
from .cpp_containers import bit_decoders, locate_bit, payload_offset
from .decoder import Decoder, Json, TypeRegistry
from .members import UnknownLayoutError, canonical, find_matching, find_member, find_pointer, first_pointer, offset_of
from .members import pointee_of, template_name_of, type_argument, type_arguments
from .memory import UnreadableError
from .sequences import follow_links

# A list's sentinel is found by going round the list, if it is no longer than this.
MAX_RING_LENGTH = 100_000
DANGLING = "its element is in no container: it may have been erased"


class PointerIterator(Decoder):
    """An iterator over contiguous elements, and the base of the others. `offset` is where its pointer lies in it."""

    def __init__(self, types: TypeRegistry, element: lldb.SBType, offset: int = 0) -> None:
        super().__init__(types)
        self.element, self.offset = types.decoder_of(element), offset

    def decode(self, address: int) -> Json:
        pointer = self.memory.word_at(address + self.offset)
        return self.follow(pointer) if pointer else {"value": self.types.null_literal}

    def follow(self, pointer: int) -> Json:
        return unresolved_iterator(self.element, pointer)

    def decode_previous(self, address: int) -> Json:
        """Refers to the element before this iterator's, as a reverse iterator that wraps it does."""
        pointer = self.memory.word_at(address + self.offset)
        return self.follow_previous(pointer, address) if pointer else {"value": self.types.null_literal}

    def follow_previous(self, pointer: int, iterator: int) -> Json:
        self.element.require_size()
        return self.follow(pointer - self.element.size)


def unresolved_iterator(element: Decoder, address: int) -> Json:
    reason = f"it points at {address:#x}, which may be an end. Put * before it, or graph its container too"
    key = element.key_at(address)
    return {"value": f"{address:#x}", "incompleteReason": reason, "unresolvedTarget": key, "boxType": element.name}


class DequeIterator(PointerIterator):
    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        current = find_pointer(type_, "_M_cur", "__ptr_")
        super().__init__(types, pointee_of(current.type), current.offset)
        self.table_entry_offset = find_pointer(type_, "_M_node", "__m_iter_").offset
        library = cpp_containers if current.name == "_M_cur" else libcxx_containers
        self.block_size: int = library.deque_block_length(self.element) * self.element.size

    def follow_previous(self, pointer: int, iterator: int) -> Json:
        table_entry = self.memory.word_at(iterator + self.table_entry_offset)
        # From the first element of a block, step back from the end of the block before it.
        if pointer == self.memory.word_at(table_entry):
            pointer = self.memory.word_at(table_entry - self.memory.word_size) + self.block_size
        return super().follow_previous(pointer, iterator)


class BitIterator(PointerIterator):
    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        word = find_pointer(type_, "_M_p", "__seg_")
        super().__init__(types, pointee_of(word.type), word.offset)
        self.index_offset, self.bits = offset_of(type_, "_M_offset", "__ctz_"), bit_decoders(types)

    def decode(self, address: int, step: int = 0) -> Json:
        if not (word := self.memory.word_at(address + self.offset)):
            return {"value": self.types.null_literal}
        index = self.memory.int_at(address + self.index_offset, 4) + step
        return unresolved_iterator(*locate_bit(self.bits, word, index))

    def decode_previous(self, address: int) -> Json:
        return self.decode(address, -1)


class NodeIterator(PointerIterator):
    """The iterator of a hash table, whose end is null, and the base of the other iterators that point at a node."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType, header_words: int = 1) -> None:
        element, self.payload_offset = find_node_element(types, type_, header_words)
        super().__init__(types, element, first_pointer(type_).offset)

    def decode(self, address: int) -> Json:
        node = self.memory.word_at(address + self.offset)
        return self.follow(node) if node else {"value": "end"}

    def follow(self, pointer: int) -> Json:
        return self.element.reference_to(pointer + self.payload_offset)

    def link_of(self, node: int, word_index: int) -> int:
        return self.memory.word_at(node + word_index * self.memory.word_size)


def find_node_element(types: TypeRegistry, iterator: lldb.SBType, header_words: int) -> tuple[lldb.SBType, int]:
    """The type of an iterator's element, and the element's offset in a node."""
    for argument in type_arguments(iterator):
        # libc++ has the pointer to a node as an argument, except in the iterator of a list.
        node = pointee_of(argument) if argument.IsPointerType() else None
        if node and template_name_of(node).endswith(("::__tree_node", "::__hash_node", "_list_node")):
            payload = libcxx_containers.payload_of(node)
            return payload.type, payload.offset
    # GCC leaves out the arguments of a list's iterator, but the return type of `operator->` gives the element.
    methods = map(iterator.GetMemberFunctionAtIndex, range(iterator.GetNumberOfMemberFunctions()))
    pointer = next((method.GetReturnType() for method in methods if method.GetName() == "operator->"), None)
    element = pointee_of(canonical(pointer)) if pointer else type_argument(iterator, 0)
    return element, payload_offset(types, header_words, element)


class ForwardListIterator(NodeIterator):
    def follow(self, pointer: int) -> Json:
        """A node outside the heap may be `before_begin()`, which points into the list object and has no element."""
        if self.memory.is_static_or_stack(pointer):
            return unresolved_iterator(self.element, pointer + self.payload_offset)
        return super().follow(pointer)


class ListIterator(NodeIterator):
    """A list is a ring of nodes that start with two links. Its end is a sentinel node inside the list object."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types, type_, 2)
        self.previous_link = 1 if first_pointer(type_).name == "_M_node" else 0

    def follow(self, pointer: int) -> Json:
        if not all(self.is_linked_back(pointer, direction) for direction in (0, 1)):
            raise UnreadableError(DANGLING)
        sentinels = self.possible_sentinels(pointer)
        if sentinels == {pointer}:
            return {"value": "end"}
        if sentinels and pointer not in sentinels:
            return super().follow(pointer)
        return unresolved_iterator(self.element, pointer + self.payload_offset)

    def follow_previous(self, pointer: int, iterator: int) -> Json:
        return self.follow(self.link_of(pointer, self.previous_link))

    def is_linked_back(self, node: int, direction: int) -> bool:
        neighbour = self.link_of(node, direction)
        return self.memory.is_readable(neighbour) and self.link_of(neighbour, 1 - direction) == node

    def possible_sentinels(self, node: int) -> set[int]:
        """The nodes of the ring that have its size after their links, as the sentinel does in place of an element."""
        # A program such as an LRU cache has an iterator for every node, so each ring is walked only once.
        cache = self.memory.list_sentinels
        if node not in cache:
            ring = [node, *islice(follow_links(self.link_of(node, 0), node, self.memory.word_at), MAX_RING_LENGTH)]
            is_complete = len(ring) <= MAX_RING_LENGTH
            sentinels = {other for other in ring if is_complete and self.link_of(other, 2) == len(ring) - 1}
            cache.update(dict.fromkeys(ring, sentinels))
        return cache[node]


class TreeIterator(NodeIterator):
    """An iterator of libstdc++'s red-black tree. A node starts with its colour, and has its links in these words."""

    PARENT, LEFT, RIGHT = 1, 2, 3

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types, type_, 4)

    def follow(self, pointer: int) -> Json:
        if self.is_end(pointer):
            return {"value": "end"}
        if not self.is_in_tree(pointer):
            raise UnreadableError(DANGLING)
        return super().follow(pointer)

    def is_end(self, node: int) -> bool:
        """The end is a red header node. It and the root are each other's parent, unless the tree is empty."""
        if self.memory.int_at(node, 4) != 0:
            return False
        root = self.link_of(node, self.PARENT)
        return self.is_parent(node, root) if root else self.link_of(node, self.LEFT) == node

    def is_parent(self, node: int, child: int) -> bool:
        return self.memory.is_readable(child) and self.link_of(child, self.PARENT) == node

    def is_in_tree(self, node: int) -> bool:
        parent, links = self.link_of(node, self.PARENT), (self.PARENT, self.LEFT, self.RIGHT)
        return self.memory.is_readable(parent) and any(self.link_of(parent, link) == node for link in links)

    def root_of(self, end: int) -> int:
        return self.link_of(end, self.PARENT)

    def follow_previous(self, pointer: int, iterator: int) -> Json:
        """The in-order predecessor: the last node of the left subtree, or else the nearest ancestor on the left."""
        if subtree := self.root_of(pointer) if self.is_end(pointer) else self.link_of(pointer, self.LEFT):
            *_, last = follow_links(subtree, 0, lambda node: self.link_of(node, self.RIGHT))
            return self.follow(last)
        child = pointer
        for node in follow_links(pointer, 0, lambda node: self.link_of(node, self.PARENT)):
            if self.is_end(node) or self.link_of(node, self.RIGHT) == child:
                return self.follow(node)
            child = node
        raise UnreadableError(DANGLING)


class LibcxxTreeIterator(TreeIterator):
    LEFT, RIGHT, PARENT = 0, 1, 2

    def is_end(self, node: int) -> bool:
        """The end node has only a left child, the root. In an empty tree, the word before it points at it."""
        root, right = self.link_of(node, self.LEFT), self.link_of(node, self.RIGHT)
        if root == 0:
            return self.memory.is_readable(node - 1) and self.link_of(node, -1) == node
        # The tree's size lies where a real node has its right child.
        return self.is_parent(node, root) and right != 0 and not self.is_parent(node, right)

    def root_of(self, end: int) -> int:
        return self.link_of(end, self.LEFT)


class ReverseIterator(Decoder):
    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        base, self.offset = find_base_iterator(types, type_, "current")
        if not isinstance(base, PointerIterator):
            raise UnknownLayoutError("base iterator")
        self.base = base

    def decode(self, address: int) -> Json:
        return self.base.decode_previous(address + self.offset)


class IteratorAdaptor(PointerIterator):
    """An iterator that only wraps another, or a plain pointer, and refers to the same element."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        Decoder.__init__(self, types)
        self.base, self.offset = find_base_iterator(types, type_, "_M_current", "__i_", "__i", "__current_")

    def decode(self, address: int) -> Json:
        return self.base.decode(address + self.offset)

    def decode_previous(self, address: int) -> Json:
        if not isinstance(self.base, PointerIterator):
            raise UnreadableError("it reverses an iterator that is itself reversed")
        return self.base.decode_previous(address + self.offset)


def find_base_iterator(types: TypeRegistry, type_: lldb.SBType, *names: str) -> tuple[Decoder, int]:
    # A checked iterator of libstdc++'s debug mode inherits from the one that it wraps.
    if type_.GetName().startswith("__gnu_debug::"):
        _, offset, inner = find_matching(type_, lambda member: member.type == type_argument(type_, 0))
    else:
        _, offset, inner = find_member(type_, *names)
    base = PointerIterator(types, pointee_of(inner)) if inner.IsPointerType() else types.decoder_of(inner)
    if not isinstance(base, (PointerIterator, ReverseIterator)):
        raise UnknownLayoutError("base iterator")
    return base, offset

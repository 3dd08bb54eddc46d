"""The iterators of libstdc++ and libc++, each an edge to its element.

The difficulty is an iterator at its container's end, which has no element, but points where one could lie. Where the
nodes around it do not tell, it is left in doubt until its container has been read: see join-parts.ts.
"""

from __future__ import annotations

from itertools import islice

import lldb

from . import cpp_containers, libcxx_containers
from .cpp_containers import Bit, bit_shapes, payload_offset
from .members import (
    UnknownLayoutError,
    argument,
    arguments_of,
    bare,
    find,
    find_base,
    find_pointer,
    first_pointer,
    pointee_of,
)
from .memory import UnreadableError
from .sequences import chain
from .shapes import Json, Shape, Types

# The end of a list is told by going round the list, if it is no longer than this.
LONGEST_RING = 100_000
DANGLING = "its element is in no container: it may have been erased"


class Position(Shape):
    """An iterator of a vector or the like. `offset` is where its pointer lies in it."""

    def __init__(self, types: Types, element: lldb.SBType, offset: int = 0) -> None:
        super().__init__(types)
        self.element, self.offset = types.shape_of(element), offset

    def content(self, address: int) -> Json:
        pointer = self.memory.word(address + self.offset)
        return self.follow(pointer) if pointer else {"value": self.types.null}

    def follow(self, pointer: int) -> Json:
        return in_doubt(self.element, pointer)

    def previous(self, address: int) -> Json:
        """What a reverse iterator that wraps this one refers to."""
        pointer = self.memory.word(address + self.offset)
        return self.follow_back(pointer, address) if pointer else {"value": self.types.null}

    def follow_back(self, pointer: int, address: int) -> Json:
        self.element.require_size()
        return self.follow(pointer - self.element.size)


def in_doubt(element: Shape, address: int) -> Json:
    reason = f"it points at {address:#x}, which may be an end. Put * before it, or graph its container too"
    return {"value": f"{address:#x}", "hides": reason, "mayLeadTo": element.key(address), "boxType": element.name}


class DequePosition(Position):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        current = find_pointer(type_, "_M_cur", "__ptr_")
        super().__init__(types, pointee_of(current.type), current.offset)
        self.block = find_pointer(type_, "_M_node", "__m_iter_").offset
        library = cpp_containers if current.name == "_M_cur" else libcxx_containers
        self.block_size: int = library.block_length(self.element) * self.element.size

    def follow_back(self, pointer: int, address: int) -> Json:
        block, word = self.memory.word(address + self.block), self.memory.word
        is_first_in_block = pointer == word(block)
        end = word(block - self.memory.word_size) + self.block_size if is_first_in_block else pointer
        return super().follow_back(end, address)


class BitPosition(Position):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        word = find_pointer(type_, "_M_p", "__seg_")
        super().__init__(types, pointee_of(word.type), word.offset)
        self.bit, self.bits = find(type_, "_M_offset", "__ctz_").offset, bit_shapes(types)

    def content(self, address: int, step: int = 0) -> Json:
        if not (start := self.memory.word(address + self.offset)):
            return {"value": self.types.null}
        return in_doubt(*Bit.locate(self.bits, start, self.memory.number(address + self.bit, 4) + step))

    def previous(self, address: int) -> Json:
        return self.content(address, -1)


class NodePosition(Position):
    """In a hash table, whose end is null. `payload` is where the element lies in a node."""

    def __init__(self, types: Types, type_: lldb.SBType, header_words: int = 1) -> None:
        element, self.payload = node_element(types, type_, header_words)
        super().__init__(types, element, first_pointer(type_).offset)

    def content(self, address: int) -> Json:
        node = self.memory.word(address + self.offset)
        return self.follow(node) if node else {"value": "end"}

    def follow(self, pointer: int) -> Json:
        return self.element.target_at(pointer + self.payload)

    def link(self, node: int, index: int) -> int:
        return self.memory.word(node + index * self.memory.word_size)


def node_element(types: Types, iterator: lldb.SBType, header_words: int) -> tuple[lldb.SBType, int]:
    """The type of an iterator's element, and its offset in a node."""
    for candidate in arguments_of(iterator):
        # libc++ has the pointer to a node as an argument, except in the iterator of a list.
        node = pointee_of(candidate) if candidate.IsPointerType() else None
        if node and node.GetName().partition("<")[0].endswith(("::__tree_node", "::__hash_node", "_list_node")):
            payload = libcxx_containers.payload_of(node)
            return payload.type, payload.offset
    # GCC leaves out the arguments of a list's iterator.
    methods = map(iterator.GetMemberFunctionAtIndex, range(iterator.GetNumberOfMemberFunctions()))
    pointer = next((method.GetReturnType() for method in methods if method.GetName() == "operator->"), None)
    element = pointee_of(bare(pointer)) if pointer else argument(iterator, 0)
    return element, payload_offset(types, header_words, element)


class ForwardPosition(NodePosition):
    def follow(self, pointer: int) -> Json:
        """`before_begin` points into the list object. A node on the stack or in static storage may be that."""
        if self.memory.is_in_variable(pointer):
            return in_doubt(self.element, pointer + self.payload)
        return super().follow(pointer)


class ListPosition(NodePosition):
    """A list is a ring of nodes, each of which starts with two links. Its end is the node in the list object, which
    has the list's size after its links, where any other node has its element."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types, type_, 2)
        self.backward = 1 if first_pointer(type_).name == "_M_node" else 0

    def follow(self, pointer: int) -> Json:
        if not all(self.links_back(pointer, direction) for direction in (0, 1)):
            raise UnreadableError(DANGLING)
        ends = self.possible_ends(pointer)
        if ends == {pointer}:
            return {"value": "end"}
        return super().follow(pointer) if ends and pointer not in ends else self.doubt(pointer)

    def doubt(self, node: int) -> Json:
        return in_doubt(self.element, node + self.payload)

    def follow_back(self, pointer: int, address: int) -> Json:
        return self.follow(self.link(pointer, self.backward))

    def links_back(self, node: int, direction: int) -> bool:
        neighbour = self.link(node, direction)
        return self.memory.is_readable(neighbour) and self.link(neighbour, 1 - direction) == node

    def possible_ends(self, node: int) -> set[int]:
        """The nodes of the ring that hold its size. A cache has an iterator for each node, so a ring is walked once."""
        known = self.memory.ring_ends
        if node not in known:
            ring = [node, *islice(chain(self.link(node, 0), node, self.memory.word), LONGEST_RING)]
            is_whole = len(ring) <= LONGEST_RING
            ends = {other for other in ring if is_whole and self.link(other, 2) == len(ring) - 1}
            known.update(dict.fromkeys(ring, ends))
        return known[node]


class TreePosition(NodePosition):
    """In libstdc++'s red-black tree. A node starts with its colour, and then has these links."""

    PARENT, LEFT, RIGHT = 1, 2, 3

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types, type_, 4)

    def follow(self, pointer: int) -> Json:
        if self.is_end(pointer):
            return {"value": "end"}
        if not self.is_in_tree(pointer):
            raise UnreadableError(DANGLING)
        return super().follow(pointer)

    def is_end(self, node: int) -> bool:
        """The end is a red header. It is the parent of its own parent, the root, if there is one."""
        if self.memory.number(node, 4) != 0:
            return False
        root = self.link(node, self.PARENT)
        return self.is_parent(node, root) if root else self.link(node, self.LEFT) == node

    def is_parent(self, node: int, child: int) -> bool:
        return self.memory.is_readable(child) and self.link(child, self.PARENT) == node

    def is_in_tree(self, node: int) -> bool:
        parent = self.link(node, self.PARENT)
        links = (self.PARENT, self.LEFT, self.RIGHT)
        return self.memory.is_readable(parent) and any(self.link(parent, link) == node for link in links)

    def root_below(self, end: int) -> int:
        return self.link(end, self.PARENT)

    def follow_back(self, pointer: int, address: int) -> Json:
        """The in-order predecessor: the last node of the left subtree, or else the nearest ancestor on the left."""
        below = self.root_below(pointer) if self.is_end(pointer) else self.link(pointer, self.LEFT)
        if below:
            *_, last = chain(below, 0, lambda node: self.link(node, self.RIGHT))
            return self.follow(last)
        child = pointer
        for node in chain(pointer, 0, lambda node: self.link(node, self.PARENT)):
            if self.is_end(node) or self.link(node, self.RIGHT) == child:
                return self.follow(node)
            child = node
        raise UnreadableError(DANGLING)


class LibcxxTreePosition(TreePosition):
    LEFT, RIGHT, PARENT = 0, 1, 2

    def is_end(self, node: int) -> bool:
        """The end has only a left child, the root. In an empty tree, the pointer before it points at it."""
        root, right = self.link(node, self.LEFT), self.link(node, self.RIGHT)
        if root == 0:
            return self.memory.is_readable(node - 1) and self.link(node, -1) == node
        # The tree's size lies where a real node has its right child.
        return self.is_parent(node, root) and right != 0 and not self.is_parent(node, right)

    def root_below(self, end: int) -> int:
        return self.link(end, self.LEFT)


class Reversed(Shape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        base, self.offset = wrapped_iterator(types, type_, "current")
        if not isinstance(base, Position):
            raise UnknownLayoutError("base iterator")
        self.base = base

    def content(self, address: int) -> Json:
        return self.base.previous(address + self.offset)


class Adapted(Position):
    """An iterator that only wraps another, or a plain pointer, and refers to the same element."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        Shape.__init__(self, types)
        self.base, self.offset = wrapped_iterator(types, type_, "_M_current", "__i_", "__i", "__current_")

    def content(self, address: int) -> Json:
        return self.base.content(address + self.offset)

    def previous(self, address: int) -> Json:
        if not isinstance(self.base, Position):
            raise UnreadableError("it reverses an iterator that is itself reversed")
        return self.base.previous(address + self.offset)


def wrapped_iterator(types: Types, type_: lldb.SBType, *names: str) -> tuple[Position | Reversed, int]:
    is_checked = type_.GetName().startswith("__gnu_debug::")
    # A checked iterator of libstdc++'s debug mode inherits the one that it wraps.
    member = find_base(type_, argument(type_, 0)) if is_checked else find(type_, *names)
    base = Position(types, pointee_of(member.type)) if member.type.IsPointerType() else types.shape_of(member.type)
    if not isinstance(base, (Position, Reversed)):
        raise UnknownLayoutError("base iterator")
    return base, member.offset

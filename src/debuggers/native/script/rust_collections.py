"""The collections of Rust's standard library, for which LLDB has no formatters of its own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import lldb

from .members import UnknownLayoutError, aligned, argument, bare, fields_of, find, first_pointer
from .memory import UnreadableError
from .sequences import Collection, Contiguous, chain, each, entries, listed
from .shapes import Json, ObjectShape, Shape, Types

DEEPEST_TREE = 40


def vec(types: Types, type_: lldb.SBType) -> Shape:
    start, length, word = first_pointer(type_).offset, find(type_, "len").offset, types.memory.word
    return Contiguous(types, types.shape_of(argument(type_, 0)), lambda at: (word(at + start), word(at + length)))


def vec_deque(types: Types, type_: lldb.SBType) -> Shape:
    element, word = types.shape_of(argument(type_, 0)), types.memory.word
    start, capacity = first_pointer(type_).offset, find(type_, "cap").offset
    own = {field.GetName(): field.GetOffsetInBytes() for field in fields_of(type_)}

    def items(address: int) -> tuple[int, Iterable[int]]:
        size = max(word(address + capacity), 1)
        # Before Rust 1.67 it ran from `tail` to `head`.
        first = word(address + own.get("tail", own["head"]))
        count = word(address + own["len"]) if "len" in own else (word(address + own["head"]) - first) % size
        return count, (word(address + start) + (first + index) % size * element.size for index in range(count))

    return Collection(types, items, each("element", element))


def linked_list(types: Types, type_: lldb.SBType) -> Shape:
    head, length, word = find(type_, "head"), find(type_, "len").offset, types.memory.word
    node = bare(first_pointer(head.type).type.GetPointeeType())
    following, element = find(node, "next").offset, find(node, "element")

    def items(address: int) -> tuple[int, Iterable[int]]:
        nodes = chain(word(address + head.offset), 0, lambda at: word(at + following))
        return word(address + length), (at + element.offset for at in nodes)

    return Collection(types, items, each("element", types.shape_of(element.type)))


def hash_table(types: Types, type_: lldb.SBType) -> Shape:
    pair = argument(find(type_, "table").type, 0)
    control, mask, count = (find(type_, name).offset for name in ("ctrl", "bucket_mask", "items"))
    key, value = fields_of(pair)
    memory, size = types.memory, pair.GetByteSize()

    def items(address: int) -> tuple[int, Iterable[int]]:
        # Buckets lie below their control bytes, in which the top bit marks a free one.
        start, buckets = memory.word(address + control), range(memory.word(address + mask) + 1)
        full = (start - (index + 1) * size for index in buckets if memory.number(start + index, 1) < 0x80)
        return memory.word(address + count), full

    key_shape, offset = types.shape_of(key.GetType()), key.GetOffsetInBytes()
    if type_.GetName().partition("<")[0].endswith("Set"):
        return Collection(types, items, lambda position, at: [key_shape.slot("member", position, at + offset)])
    halves = entries(key_shape, offset, types.shape_of(value.GetType()), value.GetOffsetInBytes())
    return Collection(types, items, halves, 2)


class BTree(ObjectShape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.is_set = type_.GetName().partition("<")[0].endswith("Set")
        tree = find(type_, "map").type if self.is_set else type_
        root = first_pointer(tree)
        leaf = bare(root.type.GetPointeeType())
        self.root, self.height, self.length = root.offset, find(tree, "height").offset, find(tree, "length").offset
        own = {field.GetName(): field.GetOffsetInBytes() for field in fields_of(leaf)}
        if not {"keys", "vals", "len"} <= own.keys():
            raise UnknownLayoutError("leaf")
        self.count = own["len"]
        self.halves = [("member" if self.is_set else "key", types.shape_of(argument(tree, 0)), own["keys"])]
        if not self.is_set:
            self.halves.append(("value", types.shape_of(argument(tree, 1)), own["vals"]))
        # An inner node is a leaf, followed by its edges.
        self.edges = aligned(leaf.GetByteSize(), types.memory.word_size)

    def read(self, address: int, room: int) -> Json:
        word = self.memory.word
        count = word(address + self.length)
        places = self.in_order(word(address + self.root), word(address + self.height))
        items = (
            [shape.slot(kind, position, node + start + index * shape.size) for kind, shape, start in self.halves]
            for position, (node, index) in enumerate(places)
        )
        return listed(count, items, room, len(self.halves))

    def in_order(self, node: int, height: int) -> Iterator[tuple[int, int]]:
        if height > DEEPEST_TREE:
            raise UnreadableError("its height makes no sense: it may not be initialised yet")
        count = self.memory.number(node + self.count, 2)
        for index in range(count + 1):
            if height > 0:
                edge = self.memory.word(node + self.edges + index * self.memory.word_size)
                yield from self.in_order(edge, height - 1)
            if index < count:
                yield node, index

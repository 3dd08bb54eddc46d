"""The containers of libstdc++, and the data structures that those of libc++ have in common with them.

LLDB's formatters are not used, since they start again from the first node for every element.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Callable

import lldb

from .members import (
    Member,
    UnknownLayoutError,
    aligned,
    alignment_of,
    argument,
    bare,
    bases_of,
    fields_of,
    find,
    find_pointer,
    pointee_of,
)
from .memory import Memory, UnreadableError
from .opaque import UNDEFINED
from .sequences import Collection, Contiguous, Items, Uncounted, chain, each, entries, listed
from .shapes import Json, ObjectShape, Shape, Types


def vector(types: Types, type_: lldb.SBType) -> Shape:
    start, finish = find(type_, "_M_start"), find(type_, "_M_finish")
    if start.type.IsPointerType():
        return vector_between(types, start, finish)
    memory, last_bit = types.memory, finish.offset + find(finish.type, "_M_offset").offset

    def extent(address: int) -> tuple[int, int]:
        first = memory.word(address + start.offset)
        return first, (memory.word(address + finish.offset) - first) * 8 + memory.number(address + last_bit, 4)

    return bits(types, extent)


def vector_between(types: Types, start: Member, finish: Member) -> Shape:
    element, word = types.shape_of(pointee_of(start.type)), types.memory.word

    def extent(address: int) -> tuple[int, int]:
        first = word(address + start.offset)
        return first, (word(address + finish.offset) - first) // max(element.size, 1)

    return Contiguous(types, element, extent)


class Bit(Shape):
    """An element of a `vector<bool>`, which is known by the address of its word and its index in that word."""

    def __init__(self, types: Types, index: int) -> None:
        super().__init__(types)
        self.index = index

    def content(self, address: int) -> Json:
        return {"value": "true" if self.memory.word(address) >> self.index & 1 else "false"}

    @staticmethod
    def locate(shapes: list[Shape], start: int, position: int) -> tuple[Shape, int]:
        words, index = divmod(position, len(shapes))
        return shapes[index], start + words * shapes[index].size


def bit_shapes(types: Types) -> list[Shape]:
    size = types.memory.word_size
    return [Bit(types, index).named(f"bit{index}", "bool", size) for index in range(size * 8)]


def bits(types: Types, extent: Callable[[int], tuple[int, int]]) -> Shape:
    """`extent` gives the first word's address and the count of bits."""
    shapes = bit_shapes(types)
    return Indexed(types, lambda address: (extent(address)[1], lambda at: Bit.locate(shapes, extent(address)[0], at)))


class Indexed(ObjectShape):
    """Elements that are not side by side. `layout` gives their count, and a way to find the one at any index."""

    def __init__(self, types: Types, layout: Callable[[int], tuple[int, Callable[[int], tuple[Shape, int]]]]) -> None:
        super().__init__(types)
        self.layout = layout

    def read(self, address: int, room: int) -> Json:
        count, locate = self.layout(address)
        places = enumerate(map(locate, range(count)))
        reading = listed(count, ([shape.slot("element", index, at)] for index, (shape, at) in places), room)
        try:
            return {**reading, "ends": [shape.key(at) for shape, at in map(locate, (-1, count))]}
        except UnreadableError:
            return reading


def in_blocks(element: Shape, per_block: int, extent: Callable[[int], tuple[int, int, int]]) -> Shape:
    """A deque. `extent` gives its table of blocks, the index of its first element in them, and its count."""
    memory = element.memory

    def layout(address: int) -> tuple[int, Callable[[int], tuple[Shape, int]]]:
        table, first, count = extent(address)

        def locate(position: int) -> tuple[Shape, int]:
            element.require_size()
            block, index = divmod(first + position, per_block)
            return element, memory.word(table + block * memory.word_size) + index * element.size

        return count, locate

    return Indexed(element.types, layout)


def block_length(element: Shape) -> int:
    """How many elements one block of a deque holds."""
    return max(512 // max(element.size, 1), 1)


def deque(types: Types, type_: lldb.SBType) -> Shape:
    start, finish = find(type_, "_M_start"), find(type_, "_M_finish")
    current, first, node = (find_pointer(start.type, name) for name in ("_M_cur", "_M_first", "_M_node"))
    element, word = types.shape_of(pointee_of(current.type)), types.memory.word
    per_block = block_length(element)

    def index_in_block(iterator: int) -> int:
        return (word(iterator + current.offset) - word(iterator + first.offset)) // max(element.size, 1)

    def extent(address: int) -> tuple[int, int, int]:
        begin, end = address + start.offset, address + finish.offset
        blocks = (word(end + node.offset) - word(begin + node.offset)) // types.memory.word_size
        skipped = index_in_block(begin)
        return word(begin + node.offset), skipped, blocks * per_block + index_in_block(end) - skipped

    return in_blocks(element, per_block, extent)


def linked_list(types: Types, type_: lldb.SBType) -> Shape:
    head = find(type_, "_M_node")
    # The list of the old ABI, which is not in this namespace, keeps no size.
    size = find(type_, "_M_size", "_M_storage", "_M_data").offset if "::__cxx11::list<" in type_.GetName() else None
    return ring(types, argument(type_, 0), head.offset, find_pointer(head.type, "_M_next").offset, size)


def ring(types: Types, element: lldb.SBType, head: int, link: int, size: int | None) -> Shape:
    """A list. `head` is the offset of the node that closes the ring, and `link` that of a node's next one."""
    word, payload, shape = types.memory.word, payload_offset(types, 2, element), types.shape_of(element)

    def addresses(address: int) -> Iterator[int]:
        nodes = chain(word(address + head + link), address + head, lambda node: word(node + link))
        return (node + payload for node in nodes)

    def ends(address: int) -> list[str]:
        return [shape.key(address + head + payload)]

    if size is None:
        return Uncounted(types, addresses, each("element", shape), ends)
    offset = size
    return Collection(types, lambda at: (word(at + offset), addresses(at)), each("element", shape), ends=ends)


def forward_list(types: Types, type_: lldb.SBType) -> Shape:
    return singly_linked(types, argument(type_, 0), find(type_, "_M_head").offset)


def singly_linked(types: Types, element: lldb.SBType, head: int) -> Shape:
    word, payload, shape = types.memory.word, payload_offset(types, 1, element), types.shape_of(element)
    return Uncounted(
        types,
        lambda address: (node + payload for node in chain(word(address + head), 0, word)),
        each("element", shape),
        lambda address: [shape.key(address + head + payload)],
    )


def in_order(memory: Memory, root: int, left: int, right: int) -> Iterator[int]:
    """The nodes of a binary tree. `left` and `right` say which words of a node are its children."""

    def leftwards(top: int) -> Iterator[int]:
        return chain(top, 0, lambda node: memory.word(node + left * memory.word_size))

    waiting = list(leftwards(root))
    while waiting:
        node = waiting.pop()
        yield node
        waiting += leftwards(memory.word(node + right * memory.word_size))


def tree(types: Types, type_: lldb.SBType) -> Shape:
    root, count = find_pointer(type_, "_M_parent").offset, find(type_, "_M_node_count").offset
    item = argument(find(type_, "_M_t").type, 1)
    word, payload = types.memory.word, payload_offset(types, 4, item)

    def items(address: int) -> tuple[int, Iterable[int]]:
        return word(address + count), (node + payload for node in in_order(types.memory, word(address + root), 2, 3))

    return keyed(types, type_, item, items)


def hash_table(types: Types, type_: lldb.SBType) -> Shape:
    head, count = find(type_, "_M_before_begin").offset, find(type_, "_M_element_count").offset
    item = argument(find(type_, "_M_h").type, 1)
    word, payload = types.memory.word, payload_offset(types, 1, item)

    def items(address: int) -> tuple[int, Iterable[int]]:
        return word(address + count), (node + payload for node in chain(word(address + head), 0, word))

    return keyed(types, type_, item, items)


def keyed(types: Types, type_: lldb.SBType, item: lldb.SBType, items: Items) -> Shape:
    if type_.GetName().partition("<")[0].endswith("set"):
        return Collection(types, items, each("member", types.shape_of(item)))
    if not item.IsTypeComplete():
        return Collection(types, items, undefined_item)
    key, value = find(item, "first"), find(item, "second")
    halves = entries(types.shape_of(key.type), key.offset, types.shape_of(value.type), value.offset)
    return Collection(types, items, halves, 2)


def undefined_item(position: int, address: int) -> list[Json]:
    raise UnreadableError(UNDEFINED.format("its items"))


def payload_offset(types: Types, header_words: int, item: lldb.SBType) -> int:
    return aligned(header_words * types.memory.word_size, alignment_of(item))


class Tuple(ObjectShape):
    """Both libraries keep each element in a base class that has the element's index as its first argument."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.parts: list[tuple[int, Shape, int]] = []
        # In libc++ these classes are the bases of the tuple's only member.
        bases = [(type_, 0)] + [(bare(field.GetType()), field.GetOffsetInBytes()) for field in fields_of(type_)]
        for base, start in bases:
            if not base.IsTypeComplete():
                raise UnknownLayoutError("element")
            if index := re.match(r"std::(?:\w+::)?(?:_Head_base|__tuple_leaf)<(\d+)", base.GetName()):
                # An element of an empty class is inherited, so that it takes no space.
                heads = fields_of(base) or bases_of(base)
                self.parts += [(int(index[1]), types.shape_of(head.GetType()), start) for head in heads]
            else:
                bases += [(bare(above.GetType()), start + above.GetOffsetInBytes()) for above in bases_of(base)]
        if len(bases) > 1 and not self.parts:
            raise UnknownLayoutError("element")

    def read(self, address: int, room: int) -> Json:
        return {"fields": [shape.slot("element", index, address + offset) for index, shape, offset in self.parts]}

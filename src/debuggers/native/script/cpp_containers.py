"""Decodes the containers of libstdc++, and the data structures that those of libc++ have in common with them.

LLDB's formatters are not used, since they start again from the first node for every element. A `build_` function looks
up the offsets of a container's members once, and returns a decoder that reads the words at those offsets.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Callable

import lldb

from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .fallbacks import UNDEFINED_TYPE
from .members import Member, UnknownLayoutError, align_up, alignment_of, bases_of, canonical, fields_of, find_member
from .members import find_pointer, offset_of, pointee_of, template_name_of, type_argument
from .memory import GetRange, Memory, UnreadableError
from .sequences import Array, Collection, GetItems, UncountedList, collect_items, element_reader, entry_reader
from .sequences import follow_links

# From an index, finds that element's decoder and address.
Locate = Callable[[int], tuple[Decoder, int]]


def build_vector(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    start, finish = find_member(type_, "_M_start"), find_member(type_, "_M_finish")
    if start.type.IsPointerType():
        return build_pointer_range(types, start, finish)
    # In a `vector<bool>`, the two members are bit iterators.
    memory, last_bit = types.memory, finish.offset + offset_of(finish.type, "_M_offset")

    def get_range(address: int) -> tuple[int, int]:
        first = memory.word_at(address + start.offset)
        return first, (memory.word_at(address + finish.offset) - first) * 8 + memory.int_at(address + last_bit, 4)

    return build_bit_vector(types, get_range)


def build_pointer_range(types: TypeRegistry, begin: Member, end: Member) -> Decoder:
    element, word_at = types.decoder_of(pointee_of(begin.type)), types.memory.word_at

    def get_range(address: int) -> tuple[int, int]:
        first = word_at(address + begin.offset)
        return first, (word_at(address + end.offset) - first) // max(element.size, 1)

    return Array(types, element, get_range)


class Bit(Decoder):
    """An element of a `vector<bool>`. Each bit of a word has its own decoder, so that each element has its own key."""

    def __init__(self, types: TypeRegistry, index: int) -> None:
        super().__init__(types)
        self.index = index

    def decode(self, address: int) -> Json:
        return {"value": "true" if self.memory.word_at(address) >> self.index & 1 else "false"}


def bit_decoders(types: TypeRegistry) -> list[Decoder]:
    size = types.memory.word_size
    return [Bit(types, index).register(f"bit{index}", "bool", size) for index in range(size * 8)]


def locate_bit(bits: list[Decoder], start: int, index: int) -> tuple[Decoder, int]:
    words, bit = divmod(index, len(bits))
    return bits[bit], start + words * bits[bit].size


def build_bit_vector(types: TypeRegistry, get_range: GetRange) -> Decoder:
    """`get_range` finds the address of the first word, and the number of bits."""
    bits = bit_decoders(types)
    return RandomAccess(types, lambda vector: (get_range(vector)[1], partial(locate_bit, bits, get_range(vector)[0])))


class RandomAccess(ObjectDecoder):
    """A deque or a `vector<bool>`. From its address, `get_elements` finds its size and a way to locate any element."""

    def __init__(self, types: TypeRegistry, get_elements: Callable[[int], tuple[int, Locate]]) -> None:
        super().__init__(types)
        self.get_elements = get_elements

    def read_object(self, address: int, max_fields: int) -> Json:
        count, locate = self.get_elements(address)
        elements = enumerate(map(locate, range(count)))
        items = ([decoder.read_field("element", index, start)] for index, (decoder, start) in elements)
        record = collect_items(count, items, max_fields)
        try:
            return {**record, "ends": [decoder.key_at(start) for decoder, start in map(locate, (-1, count))]}
        except UnreadableError:
            return record


def build_blocks(element: Decoder, block_length: int, get_state: Callable[[int], tuple[int, int, int]]) -> Decoder:
    """A deque. `get_state` finds its table of blocks, the index of its first element in those blocks, and its size."""
    memory = element.memory

    def get_elements(address: int) -> tuple[int, Locate]:
        table, first, count = get_state(address)

        def locate(index: int) -> tuple[Decoder, int]:
            element.require_size()
            block, index_in_block = divmod(first + index, block_length)
            return element, memory.word_at(table + block * memory.word_size) + index_in_block * element.size

        return count, locate

    return RandomAccess(element.types, get_elements)


def deque_block_length(element: Decoder) -> int:
    """How many elements libstdc++ puts in one block of a deque."""
    return max(512 // max(element.size, 1), 1)


def build_deque(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    start, finish = find_member(type_, "_M_start"), find_member(type_, "_M_finish")
    current, first, node = (find_pointer(start.type, name) for name in ("_M_cur", "_M_first", "_M_node"))
    element, word_at = types.decoder_of(pointee_of(current.type)), types.memory.word_at
    block_length = deque_block_length(element)

    def index_in_block(iterator: int) -> int:
        return (word_at(iterator + current.offset) - word_at(iterator + first.offset)) // max(element.size, 1)

    def get_state(address: int) -> tuple[int, int, int]:
        begin, end = address + start.offset, address + finish.offset
        blocks = (word_at(end + node.offset) - word_at(begin + node.offset)) // types.memory.word_size
        skipped = index_in_block(begin)
        return word_at(begin + node.offset), skipped, blocks * block_length + index_in_block(end) - skipped

    return build_blocks(element, block_length, get_state)


def build_list(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    sentinel = find_member(type_, "_M_node")
    # The list of the old ABI, which is not in this namespace, stores no size.
    size = offset_of(type_, "_M_size", "_M_storage", "_M_data") if "::__cxx11::list<" in type_.GetName() else None
    return build_ring(types, type_, sentinel.offset, find_pointer(sentinel.type, "_M_next").offset, size)


def build_ring(types: TypeRegistry, type_: lldb.SBType, sentinel: int, link: int, size: int | None) -> Decoder:
    """A circular list. `sentinel` and `size` are offsets in the list, and `link` is that of a node's next pointer."""
    word_at, element_type = types.memory.word_at, type_argument(type_, 0)
    payload, element = payload_offset(types, 2, element_type), types.decoder_of(element_type)

    def iterate(address: int) -> Iterator[int]:
        nodes = follow_links(word_at(address + sentinel + link), address + sentinel, lambda node: word_at(node + link))
        return (node + payload for node in nodes)

    def get_ends(address: int) -> list[str]:
        return [element.key_at(address + sentinel + payload)]

    if size is None:
        return UncountedList(element, iterate, get_ends)
    size_offset, read_item = size, element_reader("element", element)
    ring = Collection(types, lambda address: (word_at(address + size_offset), iterate(address)), read_item)
    ring.get_ends = get_ends
    return ring


def build_forward_list(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """Serves both libraries, which differ only in the name of the head."""
    word_at, element_type = types.memory.word_at, type_argument(type_, 0)
    name, head, head_type = find_member(type_, "_M_head", "__next_")
    if name == "__next_" and not head_type.IsPointerType():
        raise UnknownLayoutError("fancy pointer")
    payload, element = payload_offset(types, 1, element_type), types.decoder_of(element_type)
    return UncountedList(
        element,
        lambda address: (node + payload for node in follow_links(word_at(address + head), 0, word_at)),
        lambda address: [element.key_at(address + head + payload)],
    )


def traverse_in_order(memory: Memory, root: int, left: int, right: int) -> Iterator[int]:
    """Yields the nodes of a binary tree. `left` and `right` say which words of a node point at its children."""

    def left_spine(top: int) -> Iterator[int]:
        return follow_links(top, 0, lambda node: memory.word_at(node + left * memory.word_size))

    stack = list(left_spine(root))
    while stack:
        node = stack.pop()
        yield node
        stack += left_spine(memory.word_at(node + right * memory.word_size))


def build_tree(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    root, size = find_pointer(type_, "_M_parent").offset, offset_of(type_, "_M_node_count")
    item, memory = type_argument(find_member(type_, "_M_t").type, 1), types.memory

    def get_nodes(address: int) -> tuple[int, Iterable[int]]:
        # A node has four words before its item: its colour, its parent, and its left and right children.
        return memory.word_at(address + size), traverse_in_order(memory, memory.word_at(address + root), 2, 3)

    return build_associative(types, type_, get_nodes, item, payload_offset(types, 4, item))


def build_hash_table(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    head, size = offset_of(type_, "_M_before_begin"), offset_of(type_, "_M_element_count")
    item, get_nodes = type_argument(find_member(type_, "_M_h").type, 1), hash_node_reader(types.memory, head, size)
    return build_associative(types, type_, get_nodes, item, payload_offset(types, 1, item))


def hash_node_reader(memory: Memory, head: int, size: int) -> GetItems:
    """Both libraries keep all the nodes of a hash table in one singly linked list."""
    return lambda table: (memory.word_at(table + size), follow_links(memory.word_at(table + head), 0, memory.word_at))


def build_associative(
    types: TypeRegistry, type_: lldb.SBType, get_nodes: GetItems, item: lldb.SBType, item_offset: int
) -> Decoder:
    """A set or a map, whose items lie at `item_offset` in its nodes."""
    if template_name_of(type_).endswith("set"):
        return Collection(types, get_nodes, element_reader("member", types.decoder_of(item), item_offset))
    if not item.IsTypeComplete():
        return Collection(types, get_nodes, reject_undefined_item)
    first, second = find_member(item, "first"), find_member(item, "second")
    key, value = types.decoder_of(first.type), types.decoder_of(second.type)
    read_entry = entry_reader(key, item_offset + first.offset, value, item_offset + second.offset)
    return Collection(types, get_nodes, read_entry, is_map=True)


def reject_undefined_item(index: int, address: int) -> list[Json]:
    raise UnreadableError(UNDEFINED_TYPE.format("its items"))


def payload_offset(types: TypeRegistry, header_words: int, item: lldb.SBType) -> int:
    """Where an item lies in a node that starts with a header of this many words."""
    return align_up(header_words * types.memory.word_size, alignment_of(item))


class Tuple(ObjectDecoder):
    """Both libraries store each element in a base class that has the element's index as its first argument."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.elements: list[tuple[int, Decoder, int]] = []
        # In libc++ these classes are the bases of the tuple's only member.
        queue = [(type_, 0)] + [(canonical(field.GetType()), field.GetOffsetInBytes()) for field in fields_of(type_)]
        for part, start in queue:
            if not part.IsTypeComplete():
                raise UnknownLayoutError("element")
            if index := re.match(r"std::(?:\w+::)?(?:_Head_base|__tuple_leaf)<(\d+)", part.GetName()):
                # An element of an empty class is inherited, so that it takes no space.
                heads = fields_of(part) or bases_of(part)
                self.elements += [(int(index[1]), types.decoder_of(head.GetType()), start) for head in heads]
            else:
                queue += [(canonical(base.GetType()), start + base.GetOffsetInBytes()) for base in bases_of(part)]
        if len(queue) > 1 and not self.elements:
            raise UnknownLayoutError("element")

    def read_object(self, address: int, max_fields: int) -> Json:
        fields = [decoder.read_field("element", index, address + offset) for index, decoder, offset in self.elements]
        return {"fields": fields}

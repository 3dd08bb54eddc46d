"""Decodes the collections of Rust's standard library, for which LLDB has no formatters of its own."""

from collections.abc import Iterable, Iterator

import lldb

from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .members import UnknownLayoutError, align_up, fields_of, find_member, first_pointer, offset_of, pointee_of
from .members import template_name_of, type_argument
from .memory import UnreadableError
from .sequences import Array, Collection, collect_items, element_reader, entry_reader, follow_links

MAX_TREE_HEIGHT = 40


def build_vec(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    get_range = types.memory.range_reader(first_pointer(type_).offset, offset_of(type_, "len"))
    return Array(types, types.decoder_of(type_argument(type_, 0)), get_range)


def build_vec_deque(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    element, word_at = types.decoder_of(type_argument(type_, 0)), types.memory.word_at
    buffer, cap = first_pointer(type_).offset, offset_of(type_, "cap")
    offsets = {field.GetName(): field.GetOffsetInBytes() for field in fields_of(type_)}

    def get_items(deque: int) -> tuple[int, Iterable[int]]:
        capacity, head = max(word_at(deque + cap), 1), word_at(deque + offsets["head"])
        # The ring buffer has `len` elements from `head`. Before Rust 1.67, they ran from `tail` to `head`.
        first = word_at(deque + offsets["tail"]) if "tail" in offsets else head
        count = word_at(deque + offsets["len"]) if "len" in offsets else (head - first) % capacity
        return count, (word_at(deque + buffer) + (first + index) % capacity * element.size for index in range(count))

    return Collection(types, get_items, element_reader("element", element))


def build_linked_list(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    head, length, word_at = find_member(type_, "head"), offset_of(type_, "len"), types.memory.word_at
    node_type = pointee_of(first_pointer(head.type).type)
    link, element = offset_of(node_type, "next"), find_member(node_type, "element")

    def get_nodes(address: int) -> tuple[int, Iterable[int]]:
        nodes = follow_links(word_at(address + head.offset), 0, lambda node: word_at(node + link))
        return word_at(address + length), nodes

    return Collection(types, get_nodes, element_reader("element", types.decoder_of(element.type), element.offset))


def build_hash_table(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    pair = type_argument(find_member(type_, "table").type, 0)
    control, mask, count = (offset_of(type_, name) for name in ("ctrl", "bucket_mask", "items"))
    key, value = fields_of(pair)
    memory, bucket_size = types.memory, pair.GetByteSize()

    def get_items(address: int) -> tuple[int, Iterable[int]]:
        # The buckets lie in reverse order before their control bytes, in which the top bit marks a free bucket.
        start, buckets = memory.word_at(address + control), range(memory.word_at(address + mask) + 1)
        occupied = (start - (index + 1) * bucket_size for index in buckets if memory.int_at(start + index, 1) < 0x80)
        return memory.word_at(address + count), occupied

    key_decoder, key_offset = types.decoder_of(key.GetType()), key.GetOffsetInBytes()
    if template_name_of(type_).endswith("Set"):
        return Collection(types, get_items, element_reader("member", key_decoder, key_offset))
    read_entry = entry_reader(key_decoder, key_offset, types.decoder_of(value.GetType()), value.GetOffsetInBytes())
    return Collection(types, get_items, read_entry, is_map=True)


class BTree(ObjectDecoder):
    """A `BTreeMap` or a `BTreeSet`. A node has an array of keys and a parallel array of values."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        is_set = template_name_of(type_).endswith("Set")
        tree = find_member(type_, "map").type if is_set else type_
        root = first_pointer(tree)
        leaf = pointee_of(root.type)
        self.root_offset, self.height_offset = root.offset, offset_of(tree, "height")
        offsets = {field.GetName(): field.GetOffsetInBytes() for field in fields_of(leaf)}
        if not {"keys", "vals", "len"} <= offsets.keys():
            raise UnknownLayoutError("leaf")
        self.length_offset, self.key_count_offset = offset_of(tree, "length"), offsets["len"]
        self.arrays = [("member" if is_set else "key", types.decoder_of(type_argument(tree, 0)), offsets["keys"])]
        if not is_set:
            self.arrays.append(("value", types.decoder_of(type_argument(tree, 1)), offsets["vals"]))
        # An internal node is a leaf node followed by the pointers to its children.
        self.children_offset = align_up(leaf.GetByteSize(), types.memory.word_size)

    def read_object(self, address: int, max_fields: int) -> Json:
        word_at = self.memory.word_at
        count = word_at(address + self.length_offset)
        slots = self.traverse_in_order(word_at(address + self.root_offset), word_at(address + self.height_offset))
        items = (
            [decoder.read_field(kind, index, node + base + slot * decoder.size) for kind, decoder, base in self.arrays]
            for index, (node, slot) in enumerate(slots)
        )
        return collect_items(count, items, max_fields, len(self.arrays))

    def traverse_in_order(self, node: int, height: int) -> Iterator[tuple[int, int]]:
        """Yields each entry's node, and its slot in that node's arrays."""
        if height > MAX_TREE_HEIGHT:
            raise UnreadableError("its height makes no sense: it may not be initialised yet")
        key_count = self.memory.int_at(node + self.key_count_offset, 2)
        for slot in range(key_count + 1):
            if height > 0:
                child = self.memory.word_at(node + self.children_offset + slot * self.memory.word_size)
                yield from self.traverse_in_order(child, height - 1)
            if slot < key_count:
                yield node, slot

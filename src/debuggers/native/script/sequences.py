"""Decodes arrays, and provides the decoders that the containers of C++ and Rust are built from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice, starmap
from typing import Callable

from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .memory import GetRange, UnreadableError
from .scalars import RAW_STORAGE

# From an item's index and address, reads its fields: one for an element, or a key and a value for a map's entry.
ReadItem = Callable[[int, int], list[Json]]
# From a container's address, finds the number of its items and their addresses.
GetItems = Callable[[int], tuple[int, Iterable[int]]]
# From a container's address, finds the keys that its end iterators point at.
GetEnds = Callable[[int], list[str]]

MAX_PLAUSIBLE_COUNT = 1 << 40
# How much of an array of bytes is searched for addresses.
MAX_SCANNED_BYTES = 1024
# How far a list that stores no size is counted.
MAX_COUNTED_ITEMS = 1_000_000


def element_reader(kind: str, element: Decoder, offset: int = 0) -> ReadItem:
    return lambda index, address: [element.read_field(kind, index, address + offset)]


def entry_reader(key: Decoder, key_offset: int, value: Decoder, value_offset: int) -> ReadItem:
    return lambda index, address: [
        key.read_field("key", index, address + key_offset),
        value.read_field("value", index, address + value_offset),
    ]


def collect_items(count: int, items: Iterable[list[Json]], max_fields: int, fields_per_item: int = 1) -> Json:
    """A record of as many items as `max_fields` allows. If the container is damaged, the items so far are kept."""
    if not 0 <= count < MAX_PLAUSIBLE_COUNT:
        raise UnreadableError("its size makes no sense: it may not be initialised yet")
    wanted = min(count, max_fields // fields_per_item)
    fields: list[Json] = []
    try:
        for item in islice(items, wanted):
            fields += item
    except UnreadableError as error:
        return {"fields": fields, "unreadable": str(error)}
    if len(fields) < wanted * fields_per_item:
        return {"fields": fields, "unreadable": "it holds fewer items than its size says"}
    return {"fields": fields, "omitted": (count - wanted) * fields_per_item}


class Collection(ObjectDecoder):
    """A container that stores its size, and whose items are found by iterating."""

    get_ends: GetEnds | None = None

    def __init__(self, types: TypeRegistry, get_items: GetItems, read_item: ReadItem, is_map: bool = False) -> None:
        super().__init__(types)
        self.get_items, self.read_item, self.fields_per_item = get_items, read_item, 2 if is_map else 1

    def read_object(self, address: int, max_fields: int) -> Json:
        count, addresses = self.get_items(address)
        record = collect_items(count, starmap(self.read_item, enumerate(addresses)), max_fields, self.fields_per_item)
        return {**record, "ends": self.get_ends(address)} if self.get_ends else record


class UncountedList(ObjectDecoder):
    """A list that does not store its size. `iterate` yields its elements' addresses from its own."""

    def __init__(self, element: Decoder, iterate: Callable[[int], Iterable[int]], get_ends: GetEnds) -> None:
        super().__init__(element.types)
        self.read_item, self.iterate, self.get_ends = element_reader("element", element), iterate, get_ends

    def read_object(self, address: int, max_fields: int) -> Json:
        addresses: list[int] = []
        extras: Json = {"ends": self.get_ends(address)}
        try:
            addresses.extend(islice(self.iterate(address), MAX_COUNTED_ITEMS + 1))
        except UnreadableError as error:
            extras["unreadable"] = str(error)
        if len(addresses) > MAX_COUNTED_ITEMS:
            extras["unreadable"] = f"it has more than {MAX_COUNTED_ITEMS:,} items, and was counted no further"
        return {**collect_items(len(addresses), starmap(self.read_item, enumerate(addresses)), max_fields), **extras}


class Array(ObjectDecoder):
    """Contiguous elements: an array, a vector or, with `is_view`, a span or slice of elements that it does not own."""

    def __init__(self, types: TypeRegistry, element: Decoder, get_range: GetRange, is_view: bool = False) -> None:
        super().__init__(types)
        self.element, self.get_range, self.is_view = element, get_range, is_view

    def read_object(self, address: int, max_fields: int) -> Json:
        start, count = self.get_range(address)
        size = self.element.size
        if count:
            self.element.require_size()
        # Reading the first and the last byte rejects a vector that is not initialised.
        if 0 < count < MAX_PLAUSIBLE_COUNT and size:
            self.memory.read(start, 1)
            self.memory.read(start + count * size - 1, 1)
        items = ([self.element.read_field("element", index, start + index * size)] for index in range(count))
        span = {"start": f"{start:#x}", "end": f"{start + count * size:#x}", "elementType": self.element.name}
        ends = [self.element.key_at(start + index * size) for index in (-1, count)]
        record = collect_items(count, items, max_fields)
        return {**record, "span": {**span, "isView": True} if self.is_view else span, "ends": ends}


class ByteArray(Array):
    """An array of `unsigned char` or `std::byte`, in which a program may have constructed an object."""

    def read_object(self, address: int, max_fields: int) -> Json:
        record = super().read_object(address, max_fields)
        is_storage = self.memory.contains_address(address, min(self.size, MAX_SCANNED_BYTES))
        return {**record, "unreadable": RAW_STORAGE} if is_storage else record


class FlexibleArray(Decoder):
    """A flexible array member, such as `int items[]`, whose length is not in its type."""

    def __init__(self, types: TypeRegistry, element: Decoder) -> None:
        super().__init__(types)
        self.element = element

    def field_value(self, address: int) -> Json:
        return {"unreadable": f"an array of {self.element.name} whose length is not in its type"}


class OwnedArray(ObjectDecoder):
    """The array of unknown length that a `unique_ptr<T[]>` or a `shared_ptr<T[]>` owns."""

    def __init__(self, types: TypeRegistry, element: Decoder) -> None:
        super().__init__(types)
        self.element = element

    def read_object(self, address: int, max_fields: int) -> Json:
        cast = f"*({self.element.name} (*)[8]){address:#x}"
        reason = f"its length is not known, so one element is shown. Name the length with a cast, such as {cast}"
        return {"fields": [self.element.read_field("element", 0, address)], "unreadable": reason}


def follow_links(node: int, end: int, next_of: Callable[[int], int]) -> Iterator[int]:
    """Yields linked nodes up to `end`. The links of a container that is damaged, or not initialised yet, may loop."""
    seen = set()
    while node != end:
        if node in seen:
            raise UnreadableError("its nodes form a loop: it may not be initialised yet")
        seen.add(node)
        yield node
        node = next_of(node)

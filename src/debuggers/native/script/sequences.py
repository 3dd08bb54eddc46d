"""Arrays and containers, which are shown as their elements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Callable

from .memory import UnreadableError
from .scalars import RAW_STORAGE
from .shapes import Json, ObjectShape, Shape, Types

# The slots of the item with this position and address.
Item = Callable[[int, int], list[Json]]
# A container's count and its items' addresses, from its own address.
Items = Callable[[int], tuple[int, Iterable[int]]]
# `Reading.ends` of walk/reader.ts, from the container's own address.
Ends = Callable[[int], list[str]]

LARGEST_COUNT = 1 << 40
# An array of bytes is searched for addresses, this far.
LARGEST_STORAGE = 1024
# A list that keeps no size is counted, this far.
LONGEST_UNCOUNTED = 1_000_000


def each(kind: str, shape: Shape) -> Item:
    return lambda position, address: [shape.slot(kind, position, address)]


def entries(key: Shape, key_offset: int, value: Shape, value_offset: int) -> Item:
    return lambda position, address: [
        key.slot("key", position, address + key_offset),
        value.slot("value", position, address + value_offset),
    ]


def listed(count: int, items: Iterable[list[Json]], room: int, width: int = 1) -> Json:
    """As many items as there is room for. What was read before any damage is kept."""
    if not 0 <= count < LARGEST_COUNT:
        raise UnreadableError("its size makes no sense: it may not be initialised yet")
    wanted = min(count, room // width)
    fields: list[Json] = []
    try:
        for slots in islice(items, wanted):
            fields += slots
    except UnreadableError as error:
        return {"fields": fields, "unreadable": str(error)}
    if len(fields) < wanted * width:
        return {"fields": fields, "unreadable": "it holds fewer items than its size says"}
    return {"fields": fields, "omitted": (count - wanted) * width}


class Collection(ObjectShape):
    """`width` is 2 for a map, whose every item is a key and a value."""

    def __init__(self, types: Types, items: Items, item: Item, width: int = 1, ends: Ends | None = None) -> None:
        super().__init__(types)
        self.items, self.item, self.width, self.ends = items, item, width, ends

    def read(self, address: int, room: int) -> Json:
        count, addresses = self.items(address)
        reading = listed(count, (self.item(*placed) for placed in enumerate(addresses)), room, self.width)
        return {**reading, "ends": self.ends(address)} if self.ends else reading


class Uncounted(ObjectShape):
    """A list that keeps no size. `addresses` gives those of its items from its own."""

    def __init__(self, types: Types, addresses: Callable[[int], Iterable[int]], item: Item, ends: Ends) -> None:
        super().__init__(types)
        self.addresses, self.item, self.ends = addresses, item, ends

    def read(self, address: int, room: int) -> Json:
        found: list[int] = []
        marks: Json = {"ends": self.ends(address)}
        try:
            found.extend(islice(self.addresses(address), LONGEST_UNCOUNTED + 1))
        except UnreadableError as error:
            marks["unreadable"] = str(error)
        if len(found) > LONGEST_UNCOUNTED:
            marks["unreadable"] = f"it has more than {LONGEST_UNCOUNTED:,} items, and was counted no further"
        return {**listed(len(found), (self.item(*placed) for placed in enumerate(found)), room), **marks}


class Contiguous(ObjectShape):
    """Elements side by side. `extent` gives the first one's address and their count."""

    def __init__(
        self, types: Types, element: Shape, extent: Callable[[int], tuple[int, int]], is_view: bool = False
    ) -> None:
        super().__init__(types)
        self.element, self.extent, self.is_view = element, extent, is_view

    def read(self, address: int, room: int) -> Json:
        start, count = self.extent(address)
        size = self.element.size
        if count:
            self.element.require_size()
        if 0 < count < LARGEST_COUNT and size:
            self.memory.read(start, 1)
            self.memory.read(start + count * size - 1, 1)
        slots = ([self.element.slot("element", index, start + index * size)] for index in range(count))
        span = {"start": f"{start:#x}", "end": f"{start + count * size:#x}", "elementType": self.element.name}
        ends = [self.element.key(start + index * size) for index in (-1, count)]
        return {**listed(count, slots, room), "span": {**span, "isView": True} if self.is_view else span, "ends": ends}


class Bytes(Contiguous):
    """An array of `unsigned char` or `std::byte`, in which a program may have constructed an object."""

    def read(self, address: int, room: int) -> Json:
        reading = super().read(address, room)
        is_storage = self.memory.holds_address(address, min(self.size, LARGEST_STORAGE))
        return {**reading, "unreadable": RAW_STORAGE} if is_storage else reading


class Unsized(Shape):
    """An array whose length only the program knows."""

    def __init__(self, types: Types, element: Shape) -> None:
        super().__init__(types)
        self.element = element

    def held(self, address: int) -> Json:
        return {"unreadable": f"an array of {self.element.name} whose length is not in its type"}


class OwnedArray(ObjectShape):
    """What a `unique_ptr<T[]>` or a `shared_ptr<T[]>` owns."""

    def __init__(self, types: Types, element: Shape) -> None:
        super().__init__(types)
        self.element = element

    def read(self, address: int, room: int) -> Json:
        cast = f"*({self.element.name} (*)[8]){address:#x}"
        reason = f"its length is not known, so one element is shown. Name the length with a cast, such as {cast}"
        return {"fields": [self.element.slot("element", 0, address)], "unreadable": reason}


def slice_of(element: Shape, count: int) -> Shape:
    """The elements that a Rust slice leads to."""
    view = Contiguous(element.types, element, lambda address: (address, count), is_view=True)
    return view.named(f"{element.id}[..{count}]", f"[{element.name}]", element.size * count)


def chain(first: int, end: int, next_of: Callable[[int], int]) -> Iterator[int]:
    """A container's nodes. One that is damaged, or not initialised yet, may loop."""
    seen = set()
    while first != end:
        if first in seen:
            raise UnreadableError("its nodes form a loop: it may not be initialised yet")
        seen.add(first)
        yield first
        first = next_of(first)

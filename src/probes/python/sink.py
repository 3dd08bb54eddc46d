"""Where the readers put one object after another. It follows references and keeps to the budget."""

from __future__ import annotations

from itertools import chain, count, islice
from typing import Any, Iterable

from .constants import DIGESTED, INTERNAL, KEY, NUMBER, POSITIONAL, REFERENCE, TAG_MASK, TEXT, UNREADABLE, VALUE, WEAK
from .reflect import is_a, name_of, plain
from .spell import MAX_TEXT, PRIMITIVES, Digester, is_primitive, shorten, spell
from .table import Numbered, Table

MAX_SAFE_INTEGER = 2**53 - 1
# Longer strings are rarely repeated.
MAX_SHARED_TEXT = 200


class Details:
    """What few objects have beside their fields."""

    summary: str | None = None
    digest: str | None = None
    unreadable: str | None = None
    omitted = 0


class Sink:
    def __init__(self, table: Table, held: Numbered) -> None:
        self.table = table
        self.held = held
        self.digester = Digester()
        # The objects reached, in that order. Holding them keeps their addresses from being used again.
        self.objects: list[Any] = []
        self.serials: dict[int, int] = {}
        self.limit = MAX_SAFE_INTEGER
        # How many more fields the current object may list.
        self.room = MAX_SAFE_INTEGER
        self.details: Details | None = None
        # Where the current object's fields start in `records`.
        self.first_field = 0
        self.start_slice()

    def start_slice(self) -> None:
        self.records: list[int] = []
        self.strings: list[str] = []
        self.characters = 0
        self._texts: dict[str, int] = {}
        self._quoted: dict[str, int] = {}

    def detail(self) -> Details:
        self.details = self.details or Details()
        return self.details

    def text(self, text: str) -> int:
        index = self._texts.get(text)
        if index is None:
            index = self._texts[text] = self._append(text)
        return index

    def put_some(self, code: int, pairs: Iterable[tuple[Any, Any]], length: int) -> None:
        """Lists as many of a collection's fields as there is room for."""
        if length > self.room:
            room = max(self.room, 0)
            self.detail().omitted += length - room
            pairs = _first(room, pairs)
        # No other thread runs while native code copies a collection.
        self.put(code, list(pairs))

    def put_entries(self, items: Iterable[tuple[Any, Any]], length: int, weak_half: int = 0) -> None:
        """Both halves of each entry, or neither. `weak_half` is KEY or VALUE, if one is weak."""
        if length * 2 > self.room:
            self.detail().omitted += (length - self.room // 2) * 2
            items = _first(self.room // 2, items)
        halves = [*chain(*items)]
        code = KEY | WEAK if weak_half == KEY else KEY
        toggle = KEY ^ VALUE | (WEAK if weak_half else 0)
        if len(self.objects) + len(halves) <= self.limit:
            self.put(code, enumerate(halves), toggle)
            return
        for position, key, value in zip(count(0, 2), halves[::2], halves[1::2]):
            cost = self._cost(key) + (value is not key and self._cost(value))
            if cost == 0 or len(self.objects) + cost <= self.limit:
                self.put(code, ((position, key), (position, value)), toggle)
            else:
                self.detail().omitted += 2

    def put(self, code: int, pairs: Iterable[tuple[Any, Any]], toggle: int = 0) -> None:
        """Lists fields by name or position. With `toggle`, they are halves of entries, and counted as such.

        Nearly all of a capture's time is spent here, so the common cases make no calls.
        """
        records = self.records
        serials = self.serials
        before = len(records)
        code ^= toggle
        for name, value in pairs:
            code ^= toggle
            if toggle:
                kind, name = code | POSITIONAL, name >> 1
            elif type(name) is int:
                kind = code | POSITIONAL
            else:
                kind, name = code, (type(name) is str and self._texts.get(name)) or self._name(name)
            cls = type(value)
            if cls is int and -MAX_SAFE_INTEGER <= value <= MAX_SAFE_INTEGER:
                records += (kind & ~WEAK | NUMBER, name, value)
            elif cls is str and len(value) <= MAX_SHARED_TEXT:
                index = self._quoted.get(value)
                if index is None:
                    index = self._quoted[value] = len(self.strings)
                    self.strings.append(repr(value))
                records += (kind & ~WEAK | TEXT, name, index)
            elif value is None:
                records += (kind & ~WEAK | TEXT, name, self._texts.get("None") or self.text("None"))
            elif id(cls) in PRIMITIVES:
                self._put_primitive(kind & ~WEAK, name, value)
            else:
                address = id(value)
                serial = serials.get(address)
                if serial is None:
                    if len(self.objects) >= self.limit:
                        self.detail().omitted += 1
                        continue
                    table = self.table
                    serial = self.held.serials.get(address) or table.weak.serials.get(address)
                    if serial is None or not (address in self.held.serials or table.weak.anchors[address]() is value):
                        serial = table.last_serial = table.last_serial + 1
                    serials[address] = serial
                    self.objects.append(value)
                records += (kind | REFERENCE, name, serial)
        self.room -= (len(records) - before) // 3

    def put_one(self, code: int, name: str, value: object) -> None:
        self.put(code, ((name, value),))

    def put_unnamed(self, referents: list[Any]) -> None:
        """Lists those of the current object's referents that are objects, and that no field so far leads to."""
        fields = zip(self.records[self.first_field :: 3], self.records[self.first_field + 2 :: 3])
        listed = {serial for code, serial in fields if code & TAG_MASK == REFERENCE}
        others = [it for it in referents if not is_primitive(it) and self.serials.get(id(it)) not in listed]
        self.put_some(INTERNAL, ((f"held {index}", other) for index, other in enumerate(others)), len(others))

    def put_text(self, code: int, name: str, text: str) -> None:
        """A field whose code has its tag already: TEXT for a spelt value, UNREADABLE for a reason, or EMPTY."""
        self.room -= 1
        self.records += (code, self._name(name), self.text(text))

    def put_unreadable(self, code: int, name: str, reason: str) -> None:
        self.put_text(code | UNREADABLE, name, reason)

    def summarize(self, prefix: str, value: Any) -> None:
        """Makes a primitive the current object's summary."""
        spelt = spell(value)
        self.detail().summary = prefix + spelt
        self.detail().digest = self.digester.of(value) if spelt.endswith("…") else None

    def _cost(self, value: object) -> int:
        return 0 if id(type(value)) in PRIMITIVES or id(value) in self.serials else 1

    def _name(self, name: Any) -> int:
        if is_a(name, str):
            return self.text(shorten(plain(name)))
        # Anything can be a key of a `__dict__`.
        return self.text(f"‹{spell(name) if is_primitive(name) else name_of(type(name))}›")

    def _put_primitive(self, code: int, name: int, value: Any) -> None:
        spelt = spell(value)
        digest = self.digester.of(value) if len(spelt) > MAX_TEXT and spelt.endswith("…") else None
        if digest is None:
            self.records += (code | TEXT, name, self.text(spelt))
        else:
            self.records += (code | DIGESTED, name, self._append(spelt))
            self._append(digest)

    def _append(self, text: str) -> int:
        self.characters += len(text)
        self.strings.append(text)
        return len(self.strings) - 1


def _first(length: int, items: Iterable[Any]) -> Iterable[Any]:
    """`islice` alone would start on a dict at once, and fail if another thread changed it before the first item."""
    return islice(chain(items), length)

"""Encodes the fields that the readers list, in the format that src/graph/snapshot/slice.ts defines.

The writer also queues each newly referenced object for the walk, and counts the fields that the budget leaves out.
"""

from __future__ import annotations

from itertools import chain, count, islice
from typing import Any, Iterable

from .constants import CODE_OFFSET, DIGESTED, FIELD_LENGTH, INTERNAL, KEY, NUMBER, PAYLOAD_OFFSET, POSITIONAL
from .constants import REFERENCE, TAG_MASK, TEXT, UNREADABLE, VALUE, WEAK
from .formatting import MAX_TEXT_LENGTH, PRIMITIVE_TYPE_IDS, Digester, format_primitive, is_primitive, truncate
from .identity_table import IdentityTable, SerialMap
from .reflection import is_instance, name_of, to_exact_str

# The largest integer that the client, in JavaScript, reads exactly.
MAX_SAFE_INTEGER = 2**53 - 1
# A longer string is rarely repeated, so it is not worth a fast path.
MAX_CACHED_STRING_LENGTH = 200


class Details:
    """The optional part of an object's record."""

    summary: str | None = None
    digest: str | None = None
    unreadable: str | None = None
    omitted = 0


class SliceWriter:
    def __init__(self, table: IdentityTable, strong: SerialMap) -> None:
        self.table = table
        self.strong = strong
        self.digester = Digester()
        # The objects reached so far, which is also the walk's queue. Keeping them stops their addresses being reused.
        self.objects: list[Any] = []
        self.serials: dict[int, int] = {}
        self.max_objects = MAX_SAFE_INTEGER
        # For the current object: how many more fields it may list, its details, and where its fields start.
        self.capacity = MAX_SAFE_INTEGER
        self.current_details: Details | None = None
        self.fields_start = 0
        self.start_slice()

    def start_slice(self) -> None:
        self.records: list[int] = []
        self.strings: list[str] = []
        self.character_count = 0
        # Indexes into `strings`: of a text itself, and of the `repr` of a string.
        self._text_indexes: dict[str, int] = {}
        self._repr_indexes: dict[str, int] = {}

    @property
    def details(self) -> Details:
        """The current object's details, created on first use because most objects have none."""
        self.current_details = self.current_details or Details()
        return self.current_details

    def intern(self, text: str) -> int:
        index = self._text_indexes.get(text)
        if index is None:
            index = self._text_indexes[text] = self._append_string(text)
        return index

    def add_items(self, code: int, pairs: Iterable[tuple[Any, Any]], length: int) -> None:
        """Adds as many of a collection's `length` fields as the capacity allows."""
        if length > self.capacity:
            capacity = max(self.capacity, 0)
            self.details.omitted += length - capacity
            pairs = _take(capacity, pairs)
        # No other thread runs while native code copies a collection, so the copy is consistent.
        self.add_fields(code, list(pairs))

    def add_entries(self, items: Iterable[tuple[Any, Any]], length: int, weak_half: int = 0) -> None:
        """Adds both the key and the value of each entry, or neither. `weak_half` is KEY or VALUE, if either is weak."""
        if length * 2 > self.capacity:
            self.details.omitted += (length - self.capacity // 2) * 2
            items = _take(self.capacity // 2, items)
        halves = [*chain(*items)]
        code = KEY | WEAK if weak_half == KEY else KEY
        toggle = KEY ^ VALUE | (WEAK if weak_half else 0)
        if len(self.objects) + len(halves) <= self.max_objects:
            self.add_fields(code, enumerate(halves), toggle)
            return
        for position, key, value in zip(count(0, 2), halves[::2], halves[1::2]):
            new_count = self._is_new_object(key) + (value is not key and self._is_new_object(value))
            if new_count == 0 or len(self.objects) + new_count <= self.max_objects:
                self.add_fields(code, ((position, key), (position, value)), toggle)
            else:
                self.details.omitted += 2

    def add_fields(self, code: int, pairs: Iterable[tuple[Any, Any]], toggle: int = 0) -> None:
        """Adds a field for each pair of a name (or a position) and a value, whatever the capacity.

        With `toggle`, the pairs are alternately keys and values: those bits of the code flip from one to the next, and
        positions are halved. Nearly all of a capture's time is spent here, so the common cases are written inline.
        """
        records = self.records
        serials = self.serials
        start = len(records)
        code ^= toggle
        for name, value in pairs:
            code ^= toggle
            if toggle:
                kind, name = code | POSITIONAL, name >> 1
            elif type(name) is int:
                kind = code | POSITIONAL
            else:
                kind, name = code, (type(name) is str and self._text_indexes.get(name)) or self._intern_name(name)
            cls = type(value)
            if cls is int and -MAX_SAFE_INTEGER <= value <= MAX_SAFE_INTEGER:
                records += (kind & ~WEAK | NUMBER, name, value)
            elif cls is str and len(value) <= MAX_CACHED_STRING_LENGTH:
                index = self._repr_indexes.get(value)
                if index is None:
                    index = self._repr_indexes[value] = len(self.strings)
                    self.strings.append(repr(value))
                records += (kind & ~WEAK | TEXT, name, index)
            elif value is None:
                records += (kind & ~WEAK | TEXT, name, self._text_indexes.get("None") or self.intern("None"))
            elif id(cls) in PRIMITIVE_TYPE_IDS:
                self._add_primitive(kind & ~WEAK, name, value)
            else:
                address = id(value)
                serial = serials.get(address)
                if serial is None:
                    if len(self.objects) >= self.max_objects:
                        self.details.omitted += 1
                        continue
                    table = self.table
                    serial = self.strong.serials.get(address) or table.weak.serials.get(address)
                    if serial is None or not (address in self.strong.serials or table.weak.handles[address]() is value):
                        serial = table.last_serial = table.last_serial + 1
                    serials[address] = serial
                    self.objects.append(value)
                records += (kind | REFERENCE, name, serial)
        self.capacity -= (len(records) - start) // FIELD_LENGTH

    def add_field(self, code: int, name: str, value: object) -> None:
        self.add_fields(code, ((name, value),))

    def add_referents(self, referents: list[Any]) -> None:
        """Adds unnamed references from the garbage collector, except to primitives and to the targets of fields."""
        codes = self.records[self.fields_start + CODE_OFFSET :: FIELD_LENGTH]
        payloads = self.records[self.fields_start + PAYLOAD_OFFSET :: FIELD_LENGTH]
        listed = {serial for code, serial in zip(codes, payloads) if code & TAG_MASK == REFERENCE}
        others = [other for other in referents if not is_primitive(other) and self.serials.get(id(other)) not in listed]
        self.add_items(INTERNAL, ((f"held {index}", other) for index, other in enumerate(others)), len(others))

    def add_text_field(self, code: int, name: str, text: str) -> None:
        """`code` must include the payload's tag: TEXT for a formatted value, UNREADABLE for a reason, or EMPTY."""
        self.capacity -= 1
        self.records += (code, self._intern_name(name), self.intern(text))

    def add_unreadable_field(self, code: int, name: str, reason: str) -> None:
        self.add_text_field(code | UNREADABLE, name, reason)

    def set_summary(self, primitive: Any, prefix: str = "") -> None:
        text = format_primitive(primitive)
        self.details.summary = prefix + text
        self.details.digest = self.digester.digest(primitive) if text.endswith("…") else None

    def _is_new_object(self, value: object) -> bool:
        return id(type(value)) not in PRIMITIVE_TYPE_IDS and id(value) not in self.serials

    def _intern_name(self, name: Any) -> int:
        if is_instance(name, str):
            return self.intern(truncate(to_exact_str(name)))
        # Any object can be a key of a `__dict__`.
        return self.intern(f"‹{format_primitive(name) if is_primitive(name) else name_of(type(name))}›")

    def _add_primitive(self, code: int, name: int, value: Any) -> None:
        text = format_primitive(value)
        digest = self.digester.digest(value) if len(text) > MAX_TEXT_LENGTH and text.endswith("…") else None
        if digest is None:
            self.records += (code | TEXT, name, self.intern(text))
        else:
            self.records += (code | DIGESTED, name, self._append_string(text))
            self._append_string(digest)

    def _append_string(self, text: str) -> int:
        self.character_count += len(text)
        self.strings.append(text)
        return len(self.strings) - 1


def _take(length: int, items: Iterable[Any]) -> Iterable[Any]:
    # `islice` alone would create a dict's iterator at once, which fails if another thread then changes the dict.
    return islice(chain(items), length)

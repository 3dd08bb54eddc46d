"""One breadth-first walk from some roots. It goes on in slices, so that its driver can show progress and cancel."""

from __future__ import annotations

from _weakref import ref
from sys import getrefcount
from types import FrameType
from typing import Any

from .attributes import filled_slots, read_added_attributes, read_attributes, read_class_data, read_getters, read_opaque
from .class_data import ClassData
from .constants import CALLABLE, CUT, DETAILED, INCOMPARABLE, INTERNAL, NO_TEXT, PROPERTY, ROOTS_ID, TEXT, UNOPENED, WEAK
from .layout import Layout
from .reflect import module_namespaces
from .sink import Sink
from .spell import TOO_LARGE, describe_error

# The budget for fields, as a multiple of that for objects.
FIELDS_PER_OBJECT = 32
# The fields that one object may list under the smallest budget.
MIN_ROOM = 1000
# The further objects that one "open" may bring.
OPEN_BUDGET = 10_000
# Slices start small, and grow to spare round trips. In numbers, of which one weighs as much as four characters.
FIRST_SLICE = 2**16
MAX_SLICE = 2**20


def _count_of_unshared() -> int:
    """The reference count of a dict that has one owner, read from a variable. Python 3.14 counts one less."""
    owner: list[Any] = [{}]
    attributes = owner[0]
    return getrefcount(attributes)


UNSHARED = _count_of_unshared()


class Root:
    """Of the forms, `given` is entered even if objects like it stay closed; `spelt` and `unreadable` hold text."""

    def __init__(self, name: str, form: str, value: Any) -> None:
        self.name = name
        self.form = form
        self.value = value


class Walk:
    def __init__(self, sink: Sink, roots: list[Root], max_objects: int, opened: list[int], frame: FrameType) -> None:
        self.sink = sink
        self.is_done = False
        self._room = max(max_objects * 2, MIN_ROOM)
        self._field_budget = max_objects * FIELDS_PER_OBJECT + MIN_ROOM
        self._slice_size = FIRST_SLICE
        self._cursor = 0
        self._layouts: dict[int, Layout] = {}
        self._class_data = ClassData(dict.get(frame.f_globals, "__name__"))
        self._namespaces = {**module_namespaces(), id(frame.f_globals): frame.f_globals}
        self._held_flags = 0 if sink.held is sink.table.held else INCOMPARABLE
        self._asked_for = {id(root.value) for root in roots if root.form == "given"}
        self._times_opened = {serial: opened.count(serial) for serial in opened}
        # By its address, the owners of each `__dict__` that something else refers to as well.
        self._dict_owners: dict[int, dict[int, Any]] = {}
        self._shared_dicts: set[int] = set()
        self._write_roots(roots)
        self.sink.limit = max_objects

    def advance(self) -> None:
        """Goes on until the slice is full or the walk is done."""
        sink = self.sink
        objects = sink.objects
        while len(sink.records) + sink.characters // 4 < self._slice_size:
            if self._cursor < len(objects):
                self._cursor += 1
                self._write(objects[self._cursor - 1], self._room)
            elif self._times_opened:
                self._open_next()
            elif not self._link_shared_dicts():
                self.is_done = True
                break
        self._slice_size = min(self._slice_size * 8, MAX_SLICE)

    def _write_roots(self, roots: list[Root]) -> None:
        sink = self.sink
        sink.records += (ROOTS_ID, sink.text(""), 0, len(roots))
        for root in roots:
            if root.form == "spelt":
                sink.put_text(PROPERTY | TEXT, root.name, root.value)
            elif root.form == "unreadable":
                sink.put_unreadable(PROPERTY, root.name, root.value)
            else:
                sink.put_one(PROPERTY | WEAK if root.form == "followed" else PROPERTY, root.name, root.value)

    def _open_next(self) -> None:
        """Enters the next object that the user asked to see more of, with a budget of its own."""
        sink = self.sink
        serial = next(iter(self._times_opened))
        budget = self._times_opened.pop(serial) * OPEN_BUDGET
        for value, candidate in zip(sink.objects, sink.serials.values()):
            if candidate == serial:
                sink.limit = len(sink.objects) + budget
                room = self._room + budget * 2
                self._field_budget = room + budget * FIELDS_PER_OBJECT
                self._asked_for.add(id(value))
                self._write(value, room)
                return

    def _link_shared_dicts(self) -> bool:
        """A `__dict__` is drawn as its owner's attributes. Only if it is shared does it get a box too."""
        dict_owners, self._dict_owners = self._dict_owners, {}
        shared = [address for address, owners in dict_owners.items() if len(owners) > 1 or address in self.sink.serials]
        self._shared_dicts.update(shared)
        for address in shared:
            for owner in dict_owners[address].values():
                self._write(owner, self._room)
        return len(shared) > 0

    def _write(self, value: Any, room: int) -> None:
        sink = self.sink
        records = sink.records
        address = id(value)
        serial = sink.serials[address]
        layout = self._layouts.get(id(type(value))) or self._learn(type(value))
        flags = CALLABLE if layout.kind.is_callable else 0
        if layout.takes_weak:
            home = sink.table.weak
            home.anchors[address] = ref(value)
        else:
            home = sink.held
            home.anchors[address] = value
            flags |= self._held_flags
        home.serials[address] = serial

        start = len(records)
        records += (serial, sink.text(layout.name), flags, 0)
        sink.room = room = room if room < self._field_budget else self._field_budget
        sink.details = None
        sink.first_field = start + 4
        try:
            label = layout.kind.label
            if label is not None or address in self._namespaces:
                sink.detail().summary = label(value) if label else "global variables"
                if address not in self._asked_for:
                    flags |= UNOPENED
            elif room <= 0:
                flags |= UNOPENED | CUT
            if not flags & UNOPENED:
                self._read_fields(value, layout)
            elif layout.runtime_attributes is not None:
                read_added_attributes(sink, value, layout, layout.runtime_attributes)
        except Exception as error:
            sink.detail().unreadable = describe_error(error)
        self._field_budget -= room - sink.room
        records[start + 3] = (len(records) - start - 4) // 3
        if sink.details is not None or layout.digest is not None:
            flags |= DETAILED
            details = sink.detail()
            digest = details.digest
            if layout.digest is not None:
                if digest is None and (details.summary or "").endswith("…"):
                    # With any digest, a shortened summary would pass for one that can be compared.
                    details.unreadable = details.unreadable or TOO_LARGE
                digest = layout.digest if digest is None else f"{layout.digest} {digest}"
            texts = [
                NO_TEXT if text is None else sink.text(text) for text in (details.summary, digest, details.unreadable)
            ]
            records[start + 4 : start + 4] = [*texts, details.omitted]
        records[start + 2] = flags

    def _read_fields(self, value: Any, layout: Layout) -> None:
        sink = self.sink
        if layout.read is not None:
            try:
                layout.read(sink, value, layout.base)
            except Exception as error:
                # As with a half-made object, whose attributes are still worth seeing.
                sink.detail().unreadable = describe_error(error)
        if layout.slots:
            sink.put(PROPERTY, filled_slots(value, layout))
        attributes = None
        if layout.dict_of is not None:
            attributes = layout.dict_of(value)
            is_referred_to = getrefcount(attributes) > UNSHARED
            if layout.hidden:
                read_attributes(sink, attributes, layout.hidden)
            else:
                sink.put_some(PROPERTY, dict.items(attributes), dict.__len__(attributes))
            if is_referred_to and id(attributes) in self._shared_dicts:
                sink.put_one(INTERNAL, "__dict__", attributes)
            elif is_referred_to:
                self._dict_owners.setdefault(id(attributes), {})[id(value)] = value
        if layout.is_opaque:
            read_opaque(sink, value, attributes, layout)
        if layout.class_data:
            read_class_data(sink, attributes, layout)
        if layout.getters:
            read_getters(sink, attributes, layout)

    def _learn(self, cls: type) -> Layout:
        layout = self._layouts[id(cls)] = Layout(cls)
        rank = self.sink.table.namesake_rank(layout.name, cls)
        layout.digest = f"class-{rank + 1}" if rank else None
        if layout.base is not type:
            layout.class_data = self._class_data.reached_from(cls)
        return layout

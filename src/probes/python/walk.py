"""A capture's breadth-first walk. It stops after each slice, so that the client can show progress and cancel."""

from __future__ import annotations

from _weakref import ref
from sys import getrefcount
from types import FrameType
from typing import Any

from .class_data import ClassDataFinder
from .class_info import ClassInfo
from .constants import CALLABLE, CUT, DETAILED, FIELD_CAPACITY_FACTOR, FIELD_COUNT_OFFSET, FIELD_LENGTH
from .constants import FIELDS_PER_OBJECT, FLAGS_OFFSET, HEAD_LENGTH, INCOMPARABLE, INTERNAL, MIN_FIELD_CAPACITY
from .constants import NO_TEXT, OPEN_BUDGET, PROPERTY, ROOTS_ID, TEXT, UNOPENED, WEAK
from .formatting import TOO_LARGE_REASON, format_error
from .read_attributes import get_slot_values, read_attributes, read_class_data, read_getters, read_opaque
from .read_attributes import read_program_attributes
from .reflection import get_module_globals
from .roots import Root
from .slice_writer import SliceWriter

# Slices start small for an early preview, and grow to save round trips. A size counts the numbers in the records.
FIRST_SLICE_SIZE = 2**16
MAX_SLICE_SIZE = 2**20
SLICE_GROWTH = 8
CHARACTERS_PER_NUMBER = 4


def _measure_unshared_refcount() -> int:
    """Returns `getrefcount` of a local variable whose dict has one other owner. Python 3.14 counts one less."""
    owner: list[Any] = [{}]
    attributes = owner[0]
    return getrefcount(attributes)


UNSHARED_REFCOUNT = _measure_unshared_refcount()


class Walk:
    def __init__(self, writer: SliceWriter, roots: list[Root], max_objects: int, opened: list[int], frame: FrameType):
        """`opened` has an object's serial number once for each time that the user has asked to see more of it."""
        self.writer = writer
        self.is_done = False
        self._field_capacity = max(max_objects * FIELD_CAPACITY_FACTOR, MIN_FIELD_CAPACITY)
        self._field_budget = max_objects * FIELDS_PER_OBJECT + MIN_FIELD_CAPACITY
        self._slice_size = FIRST_SLICE_SIZE
        self._next_index = 0
        self._class_infos: dict[int, ClassInfo] = {}
        self._class_data = ClassDataFinder(dict.get(frame.f_globals, "__name__"))
        self._module_globals = {**get_module_globals(), id(frame.f_globals): frame.f_globals}
        self._strong_flags = 0 if writer.strong is writer.table.strong else INCOMPARABLE
        # The addresses of the objects that are read even if they are of a type that usually stays unopened.
        self._requested = {id(root.value) for root in roots if root.kind == "explicit"}
        self._open_counts = {serial: opened.count(serial) for serial in opened}
        # For each `__dict__` that has more than one reference, the instances that own it. All keys are addresses.
        self._dict_owners: dict[int, dict[int, Any]] = {}
        self._shared_dicts: set[int] = set()
        self._write_roots(roots)
        writer.max_objects = max_objects

    def fill_slice(self) -> None:
        writer = self.writer
        objects = writer.objects
        while len(writer.records) + writer.character_count // CHARACTERS_PER_NUMBER < self._slice_size:
            if self._next_index < len(objects):
                self._next_index += 1
                self._write_object(objects[self._next_index - 1], self._field_capacity)
            elif self._open_counts:
                self._open_next()
            elif not self._link_shared_dicts():
                self.is_done = True
                break
        self._slice_size = min(self._slice_size * SLICE_GROWTH, MAX_SLICE_SIZE)

    def _write_roots(self, roots: list[Root]) -> None:
        writer = self.writer
        writer.records += (ROOTS_ID, writer.intern(""), 0, len(roots))
        for root in roots:
            if root.kind == "text":
                writer.add_text_field(PROPERTY | TEXT, root.name, root.value)
            elif root.kind == "unreadable":
                writer.add_unreadable_field(PROPERTY, root.name, root.value)
            else:
                writer.add_field(PROPERTY | WEAK if root.kind == "followed" else PROPERTY, root.name, root.value)

    def _open_next(self) -> None:
        """Writes the next object that the user has opened again, with a budget of its own."""
        writer = self.writer
        serial = next(iter(self._open_counts))
        budget = self._open_counts.pop(serial) * OPEN_BUDGET
        for value, candidate in zip(writer.objects, writer.serials.values()):
            if candidate == serial:
                writer.max_objects = len(writer.objects) + budget
                capacity = self._field_capacity + budget * FIELD_CAPACITY_FACTOR
                self._field_budget = capacity + budget * FIELDS_PER_OBJECT
                self._requested.add(id(value))
                self._write_object(value, capacity)
                return

    def _link_shared_dicts(self) -> bool:
        """Rewrites the owners of each shared `__dict__`, which then gets its own box. Returns whether there was one."""
        dict_owners, self._dict_owners = self._dict_owners, {}
        reached = self.writer.serials
        shared = [address for address, owners in dict_owners.items() if len(owners) > 1 or address in reached]
        self._shared_dicts.update(shared)
        for address in shared:
            for owner in dict_owners[address].values():
                self._write_object(owner, self._field_capacity)
        return len(shared) > 0

    def _write_object(self, value: Any, capacity: int) -> None:
        """Enters the object in the identity table, and writes its record with up to `capacity` fields."""
        writer = self.writer
        records = writer.records
        address = id(value)
        serial = writer.serials[address]
        info = self._class_infos.get(id(type(value))) or self._add_class_info(type(value))
        flags = CALLABLE if info.handler.is_callable else 0
        if info.supports_weakref:
            serial_map = writer.table.weak
            serial_map.handles[address] = ref(value)
        else:
            serial_map = writer.strong
            serial_map.handles[address] = value
            flags |= self._strong_flags
        serial_map.serials[address] = serial

        start = len(records)
        records += (serial, writer.intern(info.name), flags, 0)
        writer.capacity = capacity = capacity if capacity < self._field_budget else self._field_budget
        writer.current_details = None
        writer.fields_start = fields_start = start + HEAD_LENGTH
        try:
            label = info.handler.unopened_summary
            if label is not None or address in self._module_globals:
                writer.details.summary = label(value) if label else "global variables"
                if address not in self._requested:
                    flags |= UNOPENED
            elif capacity <= 0:
                flags |= UNOPENED | CUT
            if not flags & UNOPENED:
                self._read_fields(value, info)
            elif info.runtime_attributes is not None:
                read_program_attributes(writer, value, info, info.runtime_attributes)
        except Exception as error:
            writer.details.unreadable = format_error(error)
        self._field_budget -= capacity - writer.capacity
        records[start + FIELD_COUNT_OFFSET] = (len(records) - fields_start) // FIELD_LENGTH
        if writer.current_details is not None or info.digest is not None:
            flags |= DETAILED
            records[fields_start:fields_start] = self._encode_details(info.digest)
        records[start + FLAGS_OFFSET] = flags

    def _encode_details(self, class_digest: str | None) -> list[int]:
        details = self.writer.details
        digest = details.digest
        if class_digest is not None:
            if digest is None and (details.summary or "").endswith("…"):
                # The client would take the class's digest for one of the whole value, and compare truncated summaries.
                details.unreadable = details.unreadable or TOO_LARGE_REASON
            digest = class_digest if digest is None else f"{class_digest} {digest}"
        texts = (details.summary, digest, details.unreadable)
        return [NO_TEXT if text is None else self.writer.intern(text) for text in texts] + [details.omitted]

    def _read_fields(self, value: Any, info: ClassInfo) -> None:
        writer = self.writer
        if info.read is not None:
            try:
                info.read(writer, value, info.base)
            except Exception as error:
                # The object may be only partly initialized. Its attributes are still worth showing.
                writer.details.unreadable = format_error(error)
        if info.slots:
            writer.add_fields(PROPERTY, get_slot_values(value, info))
        attributes = None
        if info.read_dict is not None:
            attributes = info.read_dict(value)
            may_be_shared = getrefcount(attributes) > UNSHARED_REFCOUNT
            if info.hidden_attributes:
                read_attributes(writer, attributes, info.hidden_attributes)
            else:
                writer.add_items(PROPERTY, dict.items(attributes), dict.__len__(attributes))
            if may_be_shared and id(attributes) in self._shared_dicts:
                writer.add_field(INTERNAL, "__dict__", attributes)
            elif may_be_shared:
                self._dict_owners.setdefault(id(attributes), {})[id(value)] = value
        if info.is_opaque:
            read_opaque(writer, value, attributes, info)
        if info.class_data:
            read_class_data(writer, attributes, info)
        if info.getters:
            read_getters(writer, attributes, info)

    def _add_class_info(self, cls: type) -> ClassInfo:
        info = self._class_infos[id(cls)] = ClassInfo(cls)
        index = self.writer.table.register_class(info.name, cls)
        info.digest = f"class-{index + 1}" if index else None
        if info.base is not type:
            info.class_data = self._class_data.find(cls)
        return info

"""Reads what an instance of any class may have: slots, attributes, class data, properties and native references."""

from __future__ import annotations

from gc import get_referents
from typing import Any

from .class_info import ClassInfo
from .constants import ACCESSOR, EMPTY, INHERITED, PROPERTY
from .slice_writer import SliceWriter


def get_slot_values(value: object, info: ClassInfo) -> list[tuple[str, Any]]:
    values = []
    for name, slot in info.slots:
        try:
            values.append((name, slot.__get__(value)))
        except AttributeError:
            pass  # The slot is unassigned.
    return values


def read_attributes(writer: SliceWriter, attributes: dict[Any, Any], hidden: frozenset[str]) -> None:
    visible = [item for item in list(dict.items(attributes)) if type(item[0]) is not str or item[0] not in hidden]
    writer.add_items(PROPERTY, visible, len(visible))


def read_class_data(writer: SliceWriter, attributes: dict[Any, Any] | None, info: ClassInfo) -> None:
    own_names = _names_of(attributes)
    inherited = [item for item in info.class_data if item[0] not in own_names]
    writer.add_items(PROPERTY | INHERITED, inherited, len(inherited))


def read_getters(writer: SliceWriter, attributes: dict[Any, Any] | None, info: ClassInfo) -> None:
    """Lists properties and other descriptors by name, without running them."""
    for name in info.stored_in_descriptor:
        writer.add_unreadable_field(PROPERTY, name, "stored in its descriptor, on the class")
    own_names: set[str] | None = None
    for name, needs_attribute in info.getters:
        if needs_attribute is not None:
            if own_names is None:
                own_names = _names_of(attributes)
            if (name in own_names) != needs_attribute:
                continue
        writer.add_text_field(ACCESSOR | EMPTY, name, "")


def read_program_attributes(writer: SliceWriter, value: object, info: ClassInfo, hidden: frozenset[str]) -> None:
    """Reads only what the program has added to an unopened object of the runtime, such as a logger."""
    writer.add_fields(PROPERTY, [slot for slot in get_slot_values(value, info) if slot[0] not in hidden])
    attributes = {} if info.read_dict is None else info.read_dict(value)
    read_attributes(writer, attributes, hidden)
    read_class_data(writer, attributes, info)


def read_opaque(writer: SliceWriter, value: object, attributes: dict[Any, Any] | None, info: ClassInfo) -> None:
    """Lists the references that a native object with no reader reports to the garbage collector, without names."""
    listed = {id(info.cls), id(attributes)}
    if attributes is not None:
        listed.update(map(id, list(dict.values(attributes))))
    writer.add_referents([referent for referent in get_referents(value) if id(referent) not in listed])
    writer.details.unreadable = "its native state cannot be seen"


def _names_of(attributes: dict[Any, Any] | None) -> set[str]:
    # Looking a name up in the dict itself could call `__eq__` on one of the program's keys.
    return set() if attributes is None else {key for key in list(dict.keys(attributes)) if type(key) is str}

"""Reads what any instance may have: slots, attributes, class data, unrun properties and native references."""

from __future__ import annotations

from gc import get_referents
from typing import Any

from .constants import ACCESSOR, EMPTY, INHERITED, PROPERTY
from .layout import Layout
from .sink import Sink


def filled_slots(value: object, layout: Layout) -> list[tuple[str, Any]]:
    filled = []
    for name, slot in layout.slots:
        try:
            filled.append((name, slot.__get__(value)))
        except AttributeError:
            pass
    return filled


def read_attributes(sink: Sink, attributes: dict[Any, Any], hidden: frozenset[str]) -> None:
    shown = [item for item in list(dict.items(attributes)) if type(item[0]) is not str or item[0] not in hidden]
    sink.put_some(PROPERTY, shown, len(shown))


def read_class_data(sink: Sink, attributes: dict[Any, Any] | None, layout: Layout) -> None:
    own = _names_in(attributes)
    reached = [item for item in layout.class_data if item[0] not in own]
    sink.put_some(PROPERTY | INHERITED, reached, len(reached))


def read_getters(sink: Sink, attributes: dict[Any, Any] | None, layout: Layout) -> None:
    for name in layout.stored_outside:
        sink.put_unreadable(PROPERTY, name, "stored in its descriptor, on the class")
    names: set[str] | None = None
    for name, with_attribute in layout.getters:
        if with_attribute is not None:
            if names is None:
                names = _names_in(attributes)
            if (name in names) != with_attribute:
                continue
        sink.put_text(ACCESSOR | EMPTY, name, "")


def read_added_attributes(sink: Sink, value: object, layout: Layout, runtime_attributes: frozenset[str]) -> None:
    """What the program has put on an object of the runtime, which otherwise stays closed."""
    sink.put(PROPERTY, [slot for slot in filled_slots(value, layout) if slot[0] not in runtime_attributes])
    attributes = {} if layout.dict_of is None else layout.dict_of(value)
    read_attributes(sink, attributes, runtime_attributes)
    read_class_data(sink, attributes, layout)


def read_opaque(sink: Sink, value: object, attributes: dict[Any, Any] | None, layout: Layout) -> None:
    """An unknown native object shows the collector what it refers to, though not by which name."""
    accounted = {id(layout.cls), id(attributes)}
    if attributes is not None:
        accounted.update(map(id, list(dict.values(attributes))))
    sink.put_unnamed([other for other in get_referents(value) if id(other) not in accounted])
    sink.detail().unreadable = "its native state cannot be seen"


def _names_in(attributes: dict[Any, Any] | None) -> set[str]:
    """A look-up in the dict itself could compare the name with a key of the program's."""
    return set() if attributes is None else {key for key in list(dict.keys(attributes)) if type(key) is str}

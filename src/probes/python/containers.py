"""Readers of collections and weak references. Each is given the object and its native base class."""

from __future__ import annotations

from _weakref import ReferenceType, ref
from gc import get_referents
from itertools import chain
from typing import Any, Iterator

from .constants import ELEMENT, INTERNAL, KEY, MEMBER, PROPERTY, VALUE, WEAK
from .instance_dict import dict_reader_of
from .reflect import inherited, is_a, name_of, native_attribute
from .sink import Sink


def items_of(value: Any, base: Any) -> Iterator[Any]:
    """The collection's own iterator is made only at the first item, so no other thread can spoil it before then."""
    return chain.from_iterable(map(base.__iter__, (value,)))


def read_sequence(sink: Sink, value: Any, base: Any) -> None:
    sink.put_some(ELEMENT, enumerate(base.__iter__(value)), base.__len__(value))


def read_deque(sink: Sink, value: Any, base: Any) -> None:
    most = native_attribute(base, "maxlen", value)
    if most is not None:
        sink.summarize("maxlen ", most)
    sink.put_some(ELEMENT, enumerate(items_of(value, base)), base.__len__(value))


def field_names_of(cls: type) -> tuple[str, ...] | None:
    """The names of a named tuple's fields, unless a subclass has given one of them another meaning."""
    names = inherited(cls, "_fields")
    if type(names) is not tuple or not all(type(name) is str for name in names):
        return None
    return names if all(name_of(type(inherited(cls, name))) == "_tuplegetter" for name in names) else None


def read_named_tuple(names: tuple[str, ...], sink: Sink, value: Any, base: Any) -> None:
    if len(names) == base.__len__(value):
        sink.put_some(PROPERTY, zip(names, base.__iter__(value)), len(names))
    else:
        read_sequence(sink, value, base)


def read_set(sink: Sink, value: Any, base: Any) -> None:
    sink.put_some(MEMBER, enumerate(items_of(value, base)), base.__len__(value))


def read_dict(sink: Sink, value: Any, base: Any) -> None:
    sink.put_entries(dict.items(value), dict.__len__(value))


def ordered_items(value: Any) -> list[tuple[Any, Any]]:
    """An OrderedDict's own iterator hashes its keys. The collector is shown them in the same order."""
    items = {id(item[0]): item for item in list(dict.items(value))}
    ordered = [items.pop(id(referent)) for referent in get_referents(value) if id(referent) in items]
    return ordered + list(items.values())


def read_ordered_dict(sink: Sink, value: Any, base: Any) -> None:
    items = ordered_items(value)
    sink.put_entries(items, len(items))


def read_view(sink: Sink, value: Any, base: Any) -> None:
    """The keys, values or items of a dict, or a read-only proxy for a mapping."""
    for mapping in get_referents(value):
        sink.put_one(INTERNAL, "target", mapping)


def read_reference(sink: Sink, value: Any, base: Any) -> None:
    _put_target(sink, base.__call__(value))
    callback = native_attribute(base, "__callback__", value)
    if callback is not None:
        sink.put_one(INTERNAL, "__callback__", callback)


class _Catcher:
    def __add__(self, target: object) -> object:
        return target


def read_proxy(sink: Sink, value: Any, base: Any) -> None:
    try:
        # A proxy hands its target to an operator, and the left operand is asked first.
        _put_target(sink, base.__radd__(value, _Catcher()))
    except ReferenceError:
        _put_target(sink, None)


def _put_target(sink: Sink, target: object) -> None:
    if target is None:
        sink.detail().summary = "dead"
    else:
        sink.put_one(INTERNAL | WEAK, "target", target)


# The standard library's weak collections are written in Python, and keep their workings in these attributes.
WEAK_WORKINGS = frozenset(("data", "_remove", "_pending_removals", "_iterating", "_dirty_len"))


def read_weak_keys(sink: Sink, value: Any, base: Any) -> None:
    items = [(_follow(key), item) for key, item in list(dict.items(_data_of(value)))]
    alive = [item for item in items if item[0] is not None]
    sink.put_entries(alive, len(alive), KEY)


def read_weak_values(sink: Sink, value: Any, base: Any) -> None:
    items = [(key, _follow(item)) for key, item in list(dict.items(_data_of(value)))]
    alive = [item for item in items if item[1] is not None]
    sink.put_entries(alive, len(alive), VALUE)


def read_weak_set(sink: Sink, value: Any, base: Any) -> None:
    members = map(_follow, list(items_of(_data_of(value), set)))
    alive = [member for member in members if member is not None]
    sink.put_some(MEMBER | WEAK, enumerate(alive), len(alive))


def _data_of(value: Any) -> Any:
    dict_of: Any = dict_reader_of(type(value))
    return dict.get(dict_of(value), "data")


def _follow(reference: Any) -> object:
    return ref.__call__(reference) if is_a(reference, ReferenceType) else reference

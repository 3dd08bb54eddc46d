"""Readers of collections and weak references. type_handlers.py says which class uses which."""

from __future__ import annotations

from _weakref import ref
from gc import get_referents
from itertools import chain
from typing import Any, Iterator

from .constants import ELEMENT, INTERNAL, KEY, MEMBER, PROPERTY, VALUE, WEAK
from .instance_dict import attributes_of
from .reflection import find_in_mro, get_native_attribute, is_instance, name_of
from .slice_writer import SliceWriter

# The standard library's weak collections are written in Python, and keep their state in these attributes.
WEAK_COLLECTION_INTERNALS = frozenset(("data", "_remove", "_pending_removals", "_iterating", "_dirty_len"))


def iterate_lazily(value: Any, base: Any) -> Iterator[Any]:
    """Creates the native iterator only when the first item is read, so that no thread can invalidate it earlier."""
    return chain.from_iterable(map(base.__iter__, (value,)))


def read_sequence(writer: SliceWriter, value: Any, base: Any) -> None:
    writer.add_items(ELEMENT, enumerate(base.__iter__(value)), base.__len__(value))


def read_deque(writer: SliceWriter, value: Any, base: Any) -> None:
    maxlen = get_native_attribute(base, "maxlen", value)
    if maxlen is not None:
        writer.set_summary(maxlen, prefix="maxlen ")
    writer.add_items(ELEMENT, enumerate(iterate_lazily(value, base)), base.__len__(value))


def named_tuple_fields_of(cls: type) -> tuple[str, ...] | None:
    """Returns None if the class is not a named tuple, or if a subclass has redefined one of the fields."""
    names = find_in_mro(cls, "_fields")
    if type(names) is not tuple or not all(type(name) is str for name in names):
        return None
    return names if all(name_of(type(find_in_mro(cls, name))) == "_tuplegetter" for name in names) else None


def read_named_tuple(names: tuple[str, ...], writer: SliceWriter, value: Any, base: Any) -> None:
    if len(names) == base.__len__(value):
        writer.add_items(PROPERTY, zip(names, base.__iter__(value)), len(names))
    else:
        read_sequence(writer, value, base)


def read_set(writer: SliceWriter, value: Any, base: Any) -> None:
    writer.add_items(MEMBER, enumerate(iterate_lazily(value, base)), base.__len__(value))


def read_dict(writer: SliceWriter, value: Any, base: Any) -> None:
    writer.add_entries(dict.items(value), dict.__len__(value))


def ordered_items_of(value: Any) -> list[tuple[Any, Any]]:
    # An OrderedDict's own iterator hashes its keys. The garbage collector is given the keys in the same order.
    items = {id(item[0]): item for item in list(dict.items(value))}
    ordered = [items.pop(id(referent)) for referent in get_referents(value) if id(referent) in items]
    return ordered + list(items.values())


def read_ordered_dict(writer: SliceWriter, value: Any, base: Any) -> None:
    items = ordered_items_of(value)
    writer.add_entries(items, len(items))


def read_mapping_view(writer: SliceWriter, value: Any, base: Any) -> None:
    writer.add_fields(INTERNAL, [("target", mapping) for mapping in get_referents(value)])


def read_weak_reference(writer: SliceWriter, value: Any, base: Any) -> None:
    _add_weak_target(writer, base.__call__(value))
    callback = get_native_attribute(base, "__callback__", value)
    if callback is not None:
        writer.add_field(INTERNAL, "__callback__", callback)


class _ProxyUnwrapper:
    """In `unwrapper + proxy`, the proxy passes its target to the left operand first, so the target runs no code."""

    def __add__(self, target: object) -> object:
        return target


def read_weak_proxy(writer: SliceWriter, value: Any, base: Any) -> None:
    try:
        _add_weak_target(writer, base.__radd__(value, _ProxyUnwrapper()))
    except ReferenceError:
        _add_weak_target(writer, None)


def _add_weak_target(writer: SliceWriter, target: object) -> None:
    if target is None:
        writer.details.summary = "dead"
    else:
        writer.add_field(INTERNAL | WEAK, "target", target)


def read_weak_key_dict(writer: SliceWriter, value: Any, base: Any) -> None:
    items = [(_dereference(key), item) for key, item in list(dict.items(_storage_of(value)))]
    alive = [item for item in items if item[0] is not None]
    writer.add_entries(alive, len(alive), KEY)


def read_weak_value_dict(writer: SliceWriter, value: Any, base: Any) -> None:
    items = [(key, _dereference(item)) for key, item in list(dict.items(_storage_of(value)))]
    alive = [item for item in items if item[1] is not None]
    writer.add_entries(alive, len(alive), VALUE)


def read_weak_set(writer: SliceWriter, value: Any, base: Any) -> None:
    members = map(_dereference, list(iterate_lazily(_storage_of(value), set)))
    alive = [member for member in members if member is not None]
    writer.add_items(MEMBER | WEAK, enumerate(alive), len(alive))


def _storage_of(weak_collection: Any) -> Any:
    return dict.get(attributes_of(weak_collection), "data")


def _dereference(reference: Any) -> object:
    return ref.__call__(reference) if is_instance(reference, ref) else reference

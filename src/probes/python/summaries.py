"""Readers of native objects whose content no field shows: dates, binary data, NumPy arrays."""

from __future__ import annotations

from typing import Any

from .constants import ELEMENT, INTERNAL, PROPERTY
from .reflect import name_of, native_attribute, plain
from .sink import Sink
from .spell import MAX_TEXT, TOO_LARGE, is_primitive, shorten, spell

PREVIEWED_ITEMS = 8


def read_boxed(sink: Sink, value: Any, base: Any) -> None:
    """An instance of a subclass of a number, a string or bytes."""
    parts = base.__getnewargs__(value)
    sink.summarize("", complex(*parts) if base is complex else parts[0])


def read_printable(sink: Sink, value: Any, base: Any) -> None:
    """A native type whose own `__str__` consults nothing else."""
    text = native_attribute(base, "__str__", value)()
    sink.detail().summary = shorten(text)
    sink.detail().digest = sink.digester.of(text) if len(text) > MAX_TEXT else None


def read_timezone(sink: Sink, zone: Any, base: Any) -> None:
    """A zone that was given a name prints only that."""
    name = plain(base.tzname(zone, None))
    offset = base.utcoffset(zone, None)
    unnamed = base.tzname(base(offset), None)
    sink.detail().summary = unnamed if name == unnamed else f"{shorten(name)} ({unnamed})"


def read_moment(sink: Sink, value: Any, base: Any) -> None:
    """A date, a time or both. Their own formatting would ask the time zone, which may be the program's."""

    def parts(*names: str) -> tuple[int, ...]:
        return tuple(native_attribute(base, name, value) for name in names)

    words = []
    if name_of(base) != "time":
        day = base if name_of(base) == "date" else base.__base__
        words.append(native_attribute(day, "isoformat", value)())
    if name_of(base) != "date":
        fraction, fold = parts("microsecond", "fold")
        clock = "%02d:%02d:%02d" % parts("hour", "minute", "second")
        words.append(clock + (f".{fraction:06}" if fraction else "") + (" fold 1" if fold else ""))
        zone = native_attribute(base, "tzinfo", value)
        if zone is not None:
            sink.put_one(PROPERTY, "tzinfo", zone)
    sink.detail().summary = " ".join(words)


def read_bytearray(sink: Sink, value: Any, base: Any) -> None:
    length = base.__len__(value)
    is_digested = length <= sink.digester.budget
    data = bytes(base.__getitem__(value, slice(length if is_digested else MAX_TEXT + 1)))
    if is_digested:
        sink.summarize("", data)
    else:
        sink.detail().summary = spell(data)
        sink.detail().unreadable = TOO_LARGE


def read_memoryview(sink: Sink, view: Any, base: Any) -> None:
    try:
        owner = view.obj
    except ValueError:
        sink.detail().summary = "released"
        return
    _summarize_items(sink, f"{view.format} {view.shape}", [], 1, view.nbytes, view.tobytes)
    sink.put_one(PROPERTY, "obj", owner)


def read_array(sink: Sink, array: Any, base: Any) -> None:
    def get(name: str) -> Any:
        return native_attribute(base, name, array)

    length = get("__len__")()
    items = [get("__getitem__")(index) for index in range(min(length, PREVIEWED_ITEMS))]
    _summarize_items(sink, f"{get('typecode')} ({length},)", items, length, length * get("itemsize"), get("tobytes"))


def read_ndarray(sink: Sink, array: Any, base: Any) -> None:
    def get(name: str) -> Any:
        return native_attribute(base, name, array)

    dtype, size = get("dtype"), get("size")
    title = f"{_describe_dtype(dtype)} {get('shape')}"
    if get("base") is not None:
        sink.put_one(INTERNAL, "base", get("base"))
    if dtype.kind == "O":
        sink.detail().summary = title
        sink.put_some(ELEMENT, enumerate(map(get("item"), range(size))), size)
    else:
        previewed = min(size, PREVIEWED_ITEMS) if dtype.kind in "biufcSU" else 0
        items = [item for item in map(get("item"), range(previewed)) if is_primitive(item)]
        _summarize_items(sink, title, items, size, get("nbytes"), get("tobytes"))
        if dtype.hasobject:
            sink.detail().unreadable = "the objects inside its items cannot be seen"


def _describe_dtype(dtype: Any) -> str:
    """With its width, unit, byte order and field names, where its name alone does not tell them."""
    if dtype.kind in "biufcO" and dtype.isnative:
        return name_of(dtype.type)
    return shorten(" ".join((name_of(dtype.type), dtype.str, *(dtype.names or ()))))


def read_numpy_scalar(sink: Sink, scalar: Any, base: Any) -> None:
    dtype = native_attribute(base, "dtype", scalar)
    item = native_attribute(base, "item", scalar)()
    if dtype.kind in "Mm":
        read_printable(sink, scalar, dtype.type)
    elif is_primitive(item):
        sink.summarize("", item)
    else:
        sink.detail().summary = _describe_dtype(dtype)
        sink.detail().unreadable = "its value has no Python equivalent"


def _summarize_items(sink: Sink, title: str, items: list[Any], length: int, size: int, to_bytes: Any) -> None:
    is_whole = len(items) == length
    sink.detail().summary = f"{title} {', '.join(map(spell, items))}{'' if is_whole else ' …'}".replace("  …", " …")
    if size <= sink.digester.budget:
        sink.detail().digest = sink.digester.of(to_bytes())
    elif not is_whole:
        sink.detail().unreadable = TOO_LARGE

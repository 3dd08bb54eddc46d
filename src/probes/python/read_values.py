"""Readers of native objects whose content is shown as a summary: dates, binary data, NumPy arrays and the like.

Each reader gets `base`, the native class that the object's own class derives from, and calls only that class's methods,
so that the program's overrides never run.
"""

from __future__ import annotations

from typing import Any

from .constants import ELEMENT, INTERNAL, PROPERTY
from .formatting import MAX_TEXT_LENGTH, TOO_LARGE_REASON, format_primitive, is_primitive, truncate
from .reflection import get_native_attribute, name_of, to_exact_str
from .slice_writer import SliceWriter

PREVIEW_LENGTH = 8


def read_primitive_subclass(writer: SliceWriter, value: Any, base: Any) -> None:
    parts = base.__getnewargs__(value)  # This pickling hook returns the plain value inside the subclass.
    writer.set_summary(complex(*parts) if base is complex else parts[0])


def read_with_str(writer: SliceWriter, value: Any, base: Any) -> None:
    """Use this only for a native type whose `__str__` cannot call the program's code."""
    text = get_native_attribute(base, "__str__", value)()
    writer.details.summary = truncate(text)
    writer.details.digest = writer.digester.digest(text) if len(text) > MAX_TEXT_LENGTH else None


def read_timezone(writer: SliceWriter, zone: Any, base: Any) -> None:
    # A named zone prints only its name, so its offset is added to tell two zones of the same name apart.
    name = to_exact_str(base.tzname(zone, None))
    unnamed_zone = base(base.utcoffset(zone, None))
    offset_name = base.tzname(unnamed_zone, None)
    writer.details.summary = offset_name if name == offset_name else f"{truncate(name)} ({offset_name})"


def read_date_or_time(writer: SliceWriter, value: Any, base: Any) -> None:
    """Formats a time by hand, because its own methods would call its `tzinfo`, which the program may have defined."""

    def get(name: str) -> Any:
        return get_native_attribute(base, name, value)

    parts = []
    if name_of(base) != "time":
        date_class = base if name_of(base) == "date" else base.__base__
        parts.append(get_native_attribute(date_class, "isoformat", value)())
    if name_of(base) != "date":
        fraction = f".{get('microsecond'):06}" if get("microsecond") else ""
        fold = " fold 1" if get("fold") else ""
        parts.append(f"{get('hour'):02}:{get('minute'):02}:{get('second'):02}{fraction}{fold}")
        if get("tzinfo") is not None:
            writer.add_field(PROPERTY, "tzinfo", get("tzinfo"))
    writer.details.summary = " ".join(parts)


def read_bytearray(writer: SliceWriter, value: Any, base: Any) -> None:
    length = base.__len__(value)
    if length <= writer.digester.budget:
        writer.set_summary(bytes(base.__getitem__(value, slice(length))))
    else:
        writer.details.summary = format_primitive(bytes(base.__getitem__(value, slice(MAX_TEXT_LENGTH + 1))))
        writer.details.unreadable = TOO_LARGE_REASON


def read_memoryview(writer: SliceWriter, view: Any, base: Any) -> None:
    try:
        owner = view.obj
    except ValueError:
        writer.details.summary = "released"
        return
    # A length of 1 with an empty preview makes the summary end in an ellipsis.
    _summarize_buffer(writer, f"{view.format} {view.shape}", [], 1, view.nbytes, view.tobytes)
    writer.add_field(PROPERTY, "obj", owner)


def read_array(writer: SliceWriter, array: Any, base: Any) -> None:
    def get(name: str) -> Any:
        return get_native_attribute(base, name, array)

    length = get("__len__")()
    items = [get("__getitem__")(index) for index in range(min(length, PREVIEW_LENGTH))]
    _summarize_buffer(writer, f"{get('typecode')} ({length},)", items, length, length * get("itemsize"), get("tobytes"))


def read_ndarray(writer: SliceWriter, array: Any, base: Any) -> None:
    def get(name: str) -> Any:
        return get_native_attribute(base, name, array)

    dtype, size = get("dtype"), get("size")
    title = f"{_format_dtype(dtype)} {get('shape')}"
    if get("base") is not None:
        writer.add_field(INTERNAL, "base", get("base"))
    if dtype.kind == "O":
        writer.details.summary = title
        writer.add_items(ELEMENT, enumerate(map(get("item"), range(size))), size)
    else:
        preview_length = min(size, PREVIEW_LENGTH) if dtype.kind in "biufcSU" else 0  # Numbers and strings only.
        items = [item for item in map(get("item"), range(preview_length)) if is_primitive(item)]
        _summarize_buffer(writer, title, items, size, get("nbytes"), get("tobytes"))
        if dtype.hasobject:
            writer.details.unreadable = "the objects inside its items cannot be seen"


def _format_dtype(dtype: Any) -> str:
    """Includes the width, unit, byte order and field names where the type's name alone does not imply them."""
    if dtype.kind in "biufcO" and dtype.isnative:
        return name_of(dtype.type)
    return truncate(" ".join((name_of(dtype.type), dtype.str, *(dtype.names or ()))))


def read_numpy_scalar(writer: SliceWriter, scalar: Any, base: Any) -> None:
    dtype = get_native_attribute(base, "dtype", scalar)
    item = get_native_attribute(base, "item", scalar)()
    if dtype.kind in "Mm":  # datetime64 and timedelta64
        read_with_str(writer, scalar, dtype.type)
    elif is_primitive(item):
        writer.set_summary(item)
    else:
        writer.details.summary = _format_dtype(dtype)
        writer.details.unreadable = "its value has no Python equivalent"


def _summarize_buffer(writer: SliceWriter, title: str, items: Any, length: int, nbytes: int, tobytes: Any) -> None:
    """Shows `items`, the first few of `length`, and digests all the bytes if the budget allows."""
    is_complete = len(items) == length
    preview = ", ".join(map(format_primitive, items))
    writer.details.summary = f"{title} {preview}{'' if is_complete else ' …'}".replace("  …", " …")
    if nbytes <= writer.digester.budget:
        writer.details.digest = writer.digester.digest(tobytes())
    elif not is_complete:
        writer.details.unreadable = TOO_LARGE_REASON

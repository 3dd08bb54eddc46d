"""Formats primitives (numbers, strings, bytes, None and `...`) and errors as text of a bounded length."""

from __future__ import annotations

from typing import Any

from .reflection import get_native_attribute, name_of

MAX_TEXT_LENGTH = 1000
# `sys.set_int_max_str_digits` can forbid converting more than 640 digits at once. These two limits are below that.
SAFE_DIGITS = 600
SAFE_BITS = 2000
# Finding the leading decimal digits takes quadratic time, so a longer number is written in hexadecimal.
MAX_DECIMAL_BITS = 100_000
# How many characters and bytes one walk may digest. A long value beyond this has no digest, and equals nothing else.
DIGEST_BUDGET = 2**25
TOO_LARGE_REASON = "its contents are too large to compare"

PRIMITIVE_TYPE_IDS = frozenset(map(id, (int, str, float, bool, bytes, complex, type(None), type(...))))


def is_primitive(value: object) -> bool:
    return id(type(value)) in PRIMITIVE_TYPE_IDS


def truncate(text: str) -> str:
    return f"{text[:MAX_TEXT_LENGTH]}…" if len(text) > MAX_TEXT_LENGTH else text


def format_primitive(value: Any) -> str:
    """Returns the value's `repr`. A long value is truncated, with the `…` outside its quotes."""
    cls = type(value)
    if (cls is str or cls is bytes) and len(value) > MAX_TEXT_LENGTH:
        return f"{value[:MAX_TEXT_LENGTH]!r}…"
    if cls is int and value.bit_length() > SAFE_BITS:
        return truncate(f"-{_leading_digits_of(-value)}" if value < 0 else _leading_digits_of(value))
    return repr(value)


def _leading_digits_of(number: int) -> str:
    """Returns all the digits of a large positive number, or a few more than MAX_TEXT_LENGTH if it has more."""
    bits = number.bit_length()
    if bits > MAX_DECIMAL_BITS:
        return hex(number >> (bits // 4 - MAX_TEXT_LENGTH) * 4)
    min_digits = bits * 30_102 // 100_000  # log10(2), rounded down
    number //= 10 ** max(0, min_digits - MAX_TEXT_LENGTH - 1)
    unit = 10**SAFE_DIGITS
    return f"{number // unit}{number % unit:0{SAFE_DIGITS}}"


def format_error(error: BaseException) -> str:
    """Returns the error's class name and message, without calling its `__str__`."""
    parts = [part for part in get_native_attribute(BaseException, "args", error) if is_primitive(part)]
    is_message = type(error) is not KeyError
    message = ", ".join(part if is_message and type(part) is str else format_primitive(part) for part in parts)
    return truncate(f"{name_of(type(error))}: {message}" if message else name_of(type(error)))


class Digester:
    """Hashes long values, so that the client can compare them within one run without receiving them whole."""

    def __init__(self) -> None:
        self.budget = DIGEST_BUDGET

    def digest(self, value: Any) -> str | None:
        """Takes a string, bytes or an integer. Returns None if the value exceeds the remaining budget."""
        length = value.bit_length() // 8 if type(value) is int else len(value)
        if length > self.budget:
            return None
        self.budget -= length
        return f"{length}-{hash(hex(value) if type(value) is int else value)}"

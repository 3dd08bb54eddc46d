"""Numbers, strings, bytes and None, as Python spells them."""

from __future__ import annotations

from typing import Any

from .reflect import name_of, native_attribute

MAX_TEXT = 1000
# An interpreter may refuse to write more than 640 decimal digits at once.
DIGITS_AT_ONCE = 600
BITS_AT_ONCE = 2000
# Finding the first decimal digits takes quadratic time, so a longer number is written in hexadecimal.
MAX_DECIMAL_BITS = 100_000
# Characters and bytes digested in one walk. Past that, a long value has no digest and is compared with nothing.
DIGEST_BUDGET = 2**25
TOO_LARGE = "its contents are too large to compare"

PRIMITIVES = frozenset(map(id, (int, str, float, bool, bytes, complex, type(None), type(...))))


def is_primitive(value: object) -> bool:
    return id(type(value)) in PRIMITIVES


def shorten(text: str) -> str:
    return f"{text[:MAX_TEXT]}…" if len(text) > MAX_TEXT else text


def spell(value: Any) -> str:
    """A long value is shortened, with the `…` outside its quotes."""
    cls = type(value)
    if (cls is str or cls is bytes) and len(value) > MAX_TEXT:
        return f"{value[:MAX_TEXT]!r}…"
    if cls is int and value.bit_length() > BITS_AT_ONCE:
        return shorten(f"-{_first_digits(-value)}" if value < 0 else _first_digits(value))
    return repr(value)


def _first_digits(number: int) -> str:
    """All the digits of a long number, or else a few more than MAX_TEXT."""
    bits = number.bit_length()
    if bits > MAX_DECIMAL_BITS:
        return hex(number >> (bits // 4 - MAX_TEXT) * 4)
    fewest_digits = bits * 30_102 // 100_000
    number //= 10 ** max(0, fewest_digits - MAX_TEXT - 1)
    unit = 10**DIGITS_AT_ONCE
    return f"{number // unit}{number % unit:0{DIGITS_AT_ONCE}}"


def describe_error(error: BaseException) -> str:
    """Its class and message, without its own `__str__`."""
    parts = [part for part in native_attribute(BaseException, "args", error) if is_primitive(part)]
    is_message = type(error) is not KeyError
    message = ", ".join(part if is_message and type(part) is str else spell(part) for part in parts)
    return shorten(f"{name_of(type(error))}: {message}" if message else name_of(type(error)))


class Digester:
    """Fingerprints long values, so that they can be compared within a run without being transferred."""

    def __init__(self) -> None:
        self.budget = DIGEST_BUDGET

    def of(self, value: str | bytes | int) -> str | None:
        whole: Any = value
        length = whole.bit_length() // 8 if type(value) is int else len(whole)
        if length > self.budget:
            return None
        self.budget -= length
        return f"{length}-{hash(hex(whole) if type(value) is int else value)}"

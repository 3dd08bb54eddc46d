"""Numbers, enumerations and text."""

from __future__ import annotations

import hashlib
import json
import struct
from typing import Callable

import lldb

from .memory import Memory, UnreadableError
from .shapes import Json, Shape, Types

MAX_TEXT = 1000
# A longer string gets no digest, and so is never taken for equal to another.
MAX_DIGESTED = 1 << 20
RAW_STORAGE = "its bytes hold an address, so they may be the storage of an object whose type is not known"
CHARACTERS = ("char", "char16_t", "char32_t", "wchar_t")


class Constant(Shape):
    def __init__(self, types: Types, value: str) -> None:
        super().__init__(types)
        self.value = value

    def held(self, address: int) -> Json:
        return {"value": self.value}

    def target_at(self, address: int) -> Json:
        """It has no size, so its address means nothing."""
        return {"value": self.value}


class Integer(Shape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        is_enum = type_.GetTypeClass() == lldb.eTypeClassEnumeration
        underlying = type_.GetEnumerationIntegerType() if is_enum else type_
        self.signed = bool(underlying.GetTypeFlags() & lldb.eTypeIsSigned)
        self.is_character = type_.GetName() in (("char32_t",) if types.is_rust else CHARACTERS)
        self.names = {0: "false", 1: "true"} if type_.GetBasicType() == lldb.eBasicTypeBool else {}
        self.modulus = 1 << 8 * type_.GetByteSize()
        for member in type_.GetEnumMembers() if is_enum else []:
            self.names.setdefault(member.GetValueAsUnsigned() % self.modulus, member.GetName())

    def content(self, address: int) -> Json:
        return {"value": self.spell(self.memory.number(address, self.size, self.signed))}

    def bits(self, address: int, first: int, count: int) -> Json:
        size = (first + count + 7) // 8
        shift = first if self.memory.order == "little" else size * 8 - first - count
        number = self.memory.number(address, size) >> shift & (1 << count) - 1
        is_negative = self.signed and number >> count - 1 and number not in self.names
        return {"value": self.spell(number - (1 << count) if is_negative else number)}

    def spell(self, number: int) -> str:
        if self.is_character and 0 <= number < (128 if self.size == 1 else 0x110000):
            return "'\\0'" if number == 0 else "'\\''" if number == 39 else repr(chr(number))
        return self.names.get(number % self.modulus) or str(number)


class Character(Integer):
    """A `char *` that points at it is no string."""

    def held(self, address: int) -> Json:
        return {**super().held(address), "text": extent(address, 1, "char")}


class Float(Shape):
    def content(self, address: int) -> Json:
        data = self.memory.read(address, self.size)
        code = ("<" if self.memory.order == "little" else ">") + ("f" if self.size == 4 else "d")
        (number,) = struct.unpack(code, data)
        # The fewest digits that give the same single-precision number.
        for digits in range(1, 10) if self.size == 4 and abs(number) < 3e38 else []:
            shorter = float(f"{number:.{digits}g}")
            if struct.pack(code, shorter) == data:
                return {"value": repr(shorter)}
        return {"value": repr(number)}


class Text(Shape):
    """A string whose `extent` gives its first character's address and its length.

    `unit` is the size of a character, and `prefix` what a literal of such characters starts with.
    """

    def __init__(self, types: Types, extent: Callable[[int], tuple[int, int]], unit: int = 1, prefix: str = "") -> None:
        super().__init__(types)
        self.extent, self.unit, self.prefix = extent, unit, prefix

    def content(self, address: int) -> Json:
        text = text_at(self.memory, *self.extent(address), self.unit)
        return {**text, "value": self.prefix + text["value"]} if self.prefix else text


class CharArray(Shape):
    def held(self, address: int) -> Json:
        try:
            data, _, rest = self.memory.read(address, min(self.size, MAX_DIGESTED + 1)).partition(b"\0")
        except UnreadableError as error:
            return {"unreadable": str(error)}
        held = {**spell_text(data), "text": extent(address, self.size, self.name)}
        # The array may hold binary data, so the bytes after the text's end count when values are compared.
        if any(rest):
            held = told_apart(held, rest)
        # Those bytes are not searched for an address, since they are often left over from earlier use.
        is_storage = self.memory.holds_address(address, min(self.size, self.memory.word_size))
        return {**held, "hides": RAW_STORAGE} if is_storage else held

    def target_at(self, address: int) -> Json:
        return {**self.held(address), "text": extent(address, self.size)}


def extent(address: int, size: int, storage: str | None = None) -> Json:
    """`TextExtent` of walk/reader.ts."""
    return {"start": f"{address:#x}", "size": size, **({"storage": storage} if storage else {})}


def text_at(memory: Memory, start: int, length: int, unit: int = 1) -> Json:
    is_whole = length * unit <= MAX_DIGESTED
    if not is_whole:
        memory.read(start + length * unit - 1, 1)
    data = memory.read(start, length * unit if is_whole else MAX_TEXT * 4 + 4) if length else b""
    if unit > 1:
        data = data.decode(f"utf-{unit * 8}-{memory.order[0]}e", "backslashreplace").encode()
    return spell_text(data, is_whole)


def digest_of(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=12).hexdigest()


def told_apart(held: Json, unseen: bytes) -> Json:
    """The same value, with a digest that also depends on state which its text does not show."""
    # A text that is cut and has no digest is equal to no other, and must stay so.
    if "value" not in held or (held["value"].endswith("…") and "digest" not in held):
        return held
    return {**held, "digest": digest_of(held.get("digest", held["value"]).encode() + b"\0" + unseen)}


def spell_text(data: bytes, is_whole: bool = True) -> Json:
    text = data[: MAX_TEXT * 4 + 4].decode(errors="surrogateescape")
    quoted = json.dumps(text[:MAX_TEXT], ensure_ascii=False)
    value = quoted.encode(errors="surrogateescape").decode(errors="backslashreplace")
    if len(text) <= MAX_TEXT:
        return {"value": value}
    if not is_whole or len(data) > MAX_DIGESTED:
        return {"value": value + "…"}
    return {"value": value + "…", "digest": digest_of(data)}

"""Decodes numbers, enumerations and text."""

from __future__ import annotations

import hashlib
import json
import struct

import lldb

from .decoder import Decoder, Json, TypeRegistry
from .memory import GetRange, Memory, UnreadableError

MAX_TEXT_LENGTH = 1000
# Enough UTF-8 for one character more than is shown, which reveals that the text was cut.
MAX_TEXT_BYTES = (MAX_TEXT_LENGTH + 1) * 4
# A longer string gets no digest, and so never counts as equal to another.
MAX_DIGESTED_BYTES = 1 << 20
RAW_STORAGE = "its bytes hold an address, so they may be the storage of an object whose type is not known"
CHARACTER_TYPES = ("char", "char16_t", "char32_t", "wchar_t")


class Constant(Decoder):
    """A type with only one value, such as `nullptr_t` or Rust's `()`. Its address means nothing, so it gets no box."""

    def __init__(self, types: TypeRegistry, value: str) -> None:
        super().__init__(types)
        self.value = value

    def field_value(self, address: int) -> Json:
        return {"value": self.value}

    reference_to = field_value


class Integer(Decoder):
    """An integer, a Boolean, a character or an enumeration."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        is_enum = type_.GetTypeClass() == lldb.eTypeClassEnumeration
        underlying = type_.GetEnumerationIntegerType() if is_enum else type_
        self.is_signed = bool(underlying.GetTypeFlags() & lldb.eTypeIsSigned)
        self.is_character = type_.GetName() in (("char32_t",) if types.is_rust else CHARACTER_TYPES)
        self.names = {0: "false", 1: "true"} if type_.GetBasicType() == lldb.eBasicTypeBool else {}
        self.modulus = 1 << 8 * type_.GetByteSize()
        for member in type_.GetEnumMembers() if is_enum else []:
            self.names.setdefault(member.GetValueAsUnsigned() % self.modulus, member.GetName())

    def decode(self, address: int) -> Json:
        return {"value": self.format(self.memory.int_at(address, self.size, self.is_signed))}

    def decode_bitfield(self, address: int, first_bit: int, width: int) -> Json:
        size = (first_bit + width + 7) // 8
        shift = first_bit if self.memory.byte_order == "little" else size * 8 - first_bit - width
        number = self.memory.int_at(address, size) >> shift & (1 << width) - 1
        is_negative = self.is_signed and number >> width - 1 and number not in self.names
        return {"value": self.format(number - (1 << width) if is_negative else number)}

    def format(self, number: int) -> str:
        if self.is_character and 0 <= number < (128 if self.size == 1 else 0x110000):
            return "'\\0'" if number == 0 else "'\\''" if number == ord("'") else repr(chr(number))
        return self.names.get(number % self.modulus) or str(number)


class Character(Integer):
    """A single `char`. It reports its extent, so that a `char *` that points at it is not shown as a string."""

    def field_value(self, address: int) -> Json:
        return {**super().field_value(address), "text": text_extent(address, 1, "char")}


class Float(Decoder):
    def decode(self, address: int) -> Json:
        data = self.memory.read(address, self.size)
        struct_format = ("<" if self.memory.byte_order == "little" else ">") + ("f" if self.size == 4 else "d")
        (number,) = struct.unpack(struct_format, data)
        # Python prints doubles, so look for the fewest digits that give the same single-precision number.
        for digits in range(1, 10) if self.size == 4 and abs(number) < 3e38 else []:
            shorter = float(f"{number:.{digits}g}")
            if struct.pack(struct_format, shorter) == data:
                return {"value": repr(shorter)}
        return {"value": repr(number)}


class Text(Decoder):
    """A string with a known length. `prefix` is what a literal of its characters starts with, such as `L`."""

    def __init__(self, types: TypeRegistry, get_range: GetRange, char_size: int = 1, prefix: str = "") -> None:
        super().__init__(types)
        self.get_range, self.char_size, self.prefix = get_range, char_size, prefix

    def decode(self, address: int) -> Json:
        text = read_text(self.memory, *self.get_range(address), self.char_size)
        return {**text, "value": self.prefix + text["value"]} if self.prefix else text


class CharArray(Decoder):
    def field_value(self, address: int) -> Json:
        try:
            data, _, rest = self.memory.read(address, min(self.size, MAX_DIGESTED_BYTES + 1)).partition(b"\0")
        except UnreadableError as error:
            return {"unreadable": str(error)}
        value = {**format_text(data), "text": text_extent(address, self.size, self.name)}
        # The array may hold binary data, so the bytes after the text's end count when values are compared.
        if any(rest):
            value = extend_digest(value, rest)
        # Only the first word is checked for an address, since later bytes are often left over from earlier use.
        is_storage = self.memory.contains_address(address, min(self.size, self.memory.word_size))
        return {**value, "incompleteReason": RAW_STORAGE} if is_storage else value

    def reference_to(self, address: int) -> Json:
        return {**self.field_value(address), "text": text_extent(address, self.size)}


def text_extent(address: int, size: int, storage_type: str | None = None) -> Json:
    """A `TextExtent` of walk/reader.ts, from which the host finds pointers that share characters."""
    return {"start": f"{address:#x}", "size": size, **({"storage": storage_type} if storage_type else {})}


def read_text(memory: Memory, start: int, length: int, char_size: int = 1) -> Json:
    is_complete = length * char_size <= MAX_DIGESTED_BYTES
    if not is_complete:
        # Reading the last byte rejects the huge length of a string that is not initialised.
        memory.read(start + length * char_size - 1, 1)
    data = memory.read(start, length * char_size if is_complete else MAX_TEXT_BYTES) if length else b""
    if char_size > 1:
        data = data.decode(f"utf-{char_size * 8}-{memory.byte_order[0]}e", "backslashreplace").encode()
    return format_text(data, is_complete)


def format_text(data: bytes, is_complete: bool = True) -> Json:
    """Quotes UTF-8 text. A long text is cut, and gets a digest to be compared by if all of it was read."""
    text = data[:MAX_TEXT_BYTES].decode(errors="surrogateescape")
    quoted = json.dumps(text[:MAX_TEXT_LENGTH], ensure_ascii=False)
    value = quoted.encode(errors="surrogateescape").decode(errors="backslashreplace")
    if len(text) <= MAX_TEXT_LENGTH:
        return {"value": value}
    if not is_complete or len(data) > MAX_DIGESTED_BYTES:
        return {"value": value + "…"}
    return {"value": value + "…", "digest": digest_of(data)}


def digest_of(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=12).hexdigest()


def extend_digest(value: Json, hidden_state: bytes) -> Json:
    """Returns the value with a digest that also depends on state which its text does not show."""
    # A text that is cut and has no digest is equal to no other, and must stay so.
    if "value" not in value or (value["value"].endswith("…") and "digest" not in value):
        return value
    return {**value, "digest": digest_of(value.get("digest", value["value"]).encode() + b"\0" + hidden_state)}

"""Rust's enums with fields, which LLDB shows as a union named `$variants$`."""

from __future__ import annotations

import re
from typing import NamedTuple

import lldb

from .members import bare, fields_of, find, nested
from .memory import UnreadableError
from .shapes import Json, ObjectShape, Shape, Types


class Variant(NamedTuple):
    name: str
    fields: list[tuple[str, Shape, int]]


class Variants:
    """Tells which variant a value is."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        self.memory = types.memory
        self.by_tag: dict[int, Variant] = {}
        self.untagged: Variant | None = None
        self.tag_offset = self.tag_size = 0
        untagged_type = None
        for member in fields_of(find(type_, "$variants$").type):
            parts = {part.GetName(): part for part in fields_of(bare(member.GetType()))}
            payload, tag = bare(parts["value"].GetType()), member.GetName().removeprefix("$variant$")
            if tag and "$discr$" in parts:
                self.tag_offset = parts["$discr$"].GetOffsetInBytes()
                self.tag_size = parts["$discr$"].GetType().GetByteSize()
                self.by_tag[int(tag) % (1 << 8 * min(self.tag_size, 4))] = variant_of(types, payload)
            else:
                self.untagged, untagged_type = variant_of(types, payload), payload
        # LLDB keeps only the low half of a tag. Where a capacity doubles as the tag, the top bit is set too.
        self.needs_top_bit = untagged_type is not None and any(
            member.name == "cap" and member.offset == self.tag_offset for member in nested(untagged_type)
        )

    def at(self, address: int) -> Variant:
        tag = self.memory.number(address + self.tag_offset, self.tag_size)
        if self.needs_top_bit:
            tag ^= 1 << 8 * self.tag_size - 1
        is_negative = tag >> 31 == (1 << 33) - 1
        variant = self.by_tag.get(tag % (1 << 32) if is_negative else tag, self.untagged)
        if variant is None:
            raise UnreadableError("it is no variant of its enum: it may not be initialised yet")
        return variant


def variant_of(types: Types, payload: lldb.SBType) -> Variant:
    name = payload.GetName()
    while "<" in name and (shorter := re.sub(r"<[^<>]*>", "", name.replace("->", ""))) != name:
        name = shorter
    fields = [
        (field.GetName().removeprefix("__"), types.shape_of(field.GetType()), field.GetOffsetInBytes())
        for field in fields_of(payload)
    ]
    return Variant(name.rpartition("::")[2], fields)


class Enum(ObjectShape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.variants = Variants(types, type_)

    def read(self, address: int, room: int) -> Json:
        variant = self.variants.at(address)
        fields = [shape.slot("property", name, address + offset) for name, shape, offset in variant.fields]
        return {"summary": variant.name, "fields": fields}


class Option(Shape):
    """Shown as what it holds, so that `Option<Box<Node>>` is one edge."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.variants = Variants(types, type_)

    def content(self, address: int) -> Json:
        for _, shape, offset in self.variants.at(address).fields:
            held = shape.held(address + offset)
            if "value" in held:
                value = held["value"]
                held["value"] = f"Some({value}" if value.endswith("…") else f"Some({value})"
            return held
        return {"value": "None"}

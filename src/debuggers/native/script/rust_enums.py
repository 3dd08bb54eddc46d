"""Decodes Rust's enums with fields, which LLDB describes as a union named `$variants$`."""

from __future__ import annotations

from typing import NamedTuple

import lldb

from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .members import all_members, canonical, fields_of, find_member
from .memory import UnreadableError
from .type_names import strip_template_arguments


class Variant(NamedTuple):
    name: str
    # The name, the decoder and the offset of each field.
    fields: list[tuple[str, Decoder, int]]


class Enum(ObjectDecoder):
    """Shown as its active variant. One variant may be untagged: the other tags then lie in a niche of its fields."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.by_tag: dict[int, Variant] = {}
        self.untagged: Variant | None = None
        self.tag_offset = self.tag_size = 0
        untagged_type = None
        for member in fields_of(find_member(type_, "$variants$").type):
            parts = {part.GetName(): part for part in fields_of(canonical(member.GetType()))}
            payload, tag = canonical(parts["value"].GetType()), member.GetName().removeprefix("$variant$")
            if tag and "$discr$" in parts:
                self.tag_offset = parts["$discr$"].GetOffsetInBytes()
                self.tag_size = parts["$discr$"].GetType().GetByteSize()
                self.by_tag[int(tag) % (1 << 8 * min(self.tag_size, 4))] = variant_of(types, payload)
            else:
                self.untagged, untagged_type = variant_of(types, payload), payload
        # LLDB keeps only the low 32 bits of a tag. Where the niche is a capacity, the real tag has its top bit set too.
        self.has_top_bit = untagged_type is not None and any(
            member.name == "cap" and member.offset == self.tag_offset for member in all_members(untagged_type)
        )

    def variant_at(self, address: int) -> Variant:
        tag = self.memory.int_at(address + self.tag_offset, self.tag_size)
        if self.has_top_bit:
            tag ^= 1 << 8 * self.tag_size - 1
        # A negative 64-bit tag is looked up by its low 32 bits.
        is_negative = tag >> 31 == (1 << 33) - 1
        variant = self.by_tag.get(tag % (1 << 32) if is_negative else tag, self.untagged)
        if variant is None:
            raise UnreadableError("it is no variant of its enum: it may not be initialised yet")
        return variant

    def read_object(self, address: int, max_fields: int) -> Json:
        variant = self.variant_at(address)
        fields = [decoder.read_field("property", name, address + offset) for name, decoder, offset in variant.fields]
        return {"summary": variant.name, "fields": fields}


def variant_of(types: TypeRegistry, payload: lldb.SBType) -> Variant:
    fields = [
        (field.GetName().removeprefix("__"), types.decoder_of(field.GetType()), field.GetOffsetInBytes())
        for field in fields_of(payload)
    ]
    # The arrow of a function type among the arguments would look like a closing bracket.
    return Variant(strip_template_arguments(payload.GetName().replace("->", "")).rpartition("::")[2], fields)


class Option(Decoder):
    """Shown as its content, so that `Option<Box<Node>>` is one edge."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.enum = Enum(types, type_)

    def decode(self, address: int) -> Json:
        for _, decoder, offset in self.enum.variant_at(address).fields:
            content = decoder.field_value(address + offset)
            # A text that was cut must still end in an ellipsis, which is how it is recognised.
            if (text := content.get("value")) is not None:
                content["value"] = f"Some({text}" if text.endswith("…") else f"Some({text})"
            return content
        return {"value": "None"}

"""Decoders for the types that this script cannot read itself. They ask LLDB's formatters, or say why they cannot."""

import re
from collections.abc import Iterator

import lldb

from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .members import all_members, find_member
from .memory import FIRST_FAKE_ADDRESS, UnreadableError
from .scalars import MAX_TEXT_LENGTH
from .sequences import collect_items

UNDEFINED_TYPE = (
    "the debug information does not define {}. Build the code that defines it with -g, and with Clang "
    "add -fstandalone-debug"
)
UNKNOWN_LAYOUT = "its library lays it out in an unknown way"


class Opaque(ObjectDecoder):
    """An object that cannot be read. It still has a box, which shows that it is shared and says why it is empty."""

    def __init__(self, types: TypeRegistry, reason: str) -> None:
        super().__init__(types)
        self.reason = reason

    def read_object(self, address: int, max_fields: int) -> Json:
        raise UnreadableError(self.reason)


class UndefinedType(Opaque):
    """A type that is only declared: an opaque handle, or a class that Clang expected another file to describe."""

    def __init__(self, types: TypeRegistry, is_unopened: bool) -> None:
        super().__init__(types, UNDEFINED_TYPE.format("this type"))
        self.is_unopened = is_unopened

    def require_size(self) -> None:
        raise UnreadableError(UNDEFINED_TYPE.format(self.name))

    def reference_to(self, address: int) -> Json:
        """A handle may be a plain number that was cast to a pointer."""
        return super().reference_to(address) if self.memory.is_readable(address) else {"value": f"{address:#x}"}


def build_unknown_layout(types: TypeRegistry, type_: lldb.SBType) -> Opaque:
    """For a library type whose expected members were not found, perhaps because their own types are undefined."""
    is_defined = all(member.type.IsTypeComplete() for member in all_members(type_))
    return Opaque(types, UNKNOWN_LAYOUT if is_defined else UNDEFINED_TYPE.format("all of this type"))


class FormattedValue(Decoder):
    """An unusual number, or a string of another standard library, shown as LLDB's summary of it."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.type = type_

    def decode(self, address: int) -> Json:
        value = self.types.value_at(address, self.type)
        value.SetPreferSyntheticValue(True)
        text = value.GetSummary() or value.GetValue()
        if not text or text == "Summary Unavailable":
            raise UnreadableError("LLDB cannot show it")
        is_cut = len(text) > MAX_TEXT_LENGTH or text.endswith('"...')
        return {"value": text[:MAX_TEXT_LENGTH].removesuffix("...") + "…" if is_cut else text}


class FormattedCollection(ObjectDecoder):
    """A container of another standard library, shown as the synthetic children that LLDB's formatter lists."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType, template: str) -> None:
        super().__init__(types)
        self.type, self.is_map = type_, template.endswith("map")
        self.kind = "member" if re.search(r"(?<!bit)set$", template) else "element"

    def read_object(self, address: int, max_fields: int) -> Json:
        value = self.types.value_at(address, self.type)
        value.SetPreferSyntheticValue(True)
        if not value.IsSynthetic():
            raise UnreadableError(f"{UNKNOWN_LAYOUT}, and LLDB has no formatter for it")
        count = value.GetNumChildren()
        record = collect_items(count, self.read_items(value, count), max_fields, 2 if self.is_map else 1)
        # A formatter that does not fit the library's version lists nothing, and some stop early without saying so.
        reason = f"{UNKNOWN_LAYOUT}, so it is shown as LLDB's formatter lists it, which may not be all"
        return {"unreadable": reason, **record}

    def read_items(self, value: lldb.SBValue, count: int) -> Iterator[list[Json]]:
        decoder_of = self.types.decoder_of
        for index, child in enumerate(map(value.GetChildAtIndex, range(count))):
            address, type_ = self.types.address_of(child), child.GetType()
            if address >= FIRST_FAKE_ADDRESS:
                raise UnreadableError(f"{UNKNOWN_LAYOUT}, and LLDB's formatter gives only copies of its items")
            if self.is_map:
                pair = (("key", find_member(type_, "first")), ("value", find_member(type_, "second")))
                yield [decoder_of(part.type).read_field(kind, index, address + part.offset) for kind, part in pair]
            else:
                yield [decoder_of(type_).read_field(self.kind, index, address)]

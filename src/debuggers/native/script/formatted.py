"""What only LLDB's own formatters can read: other standard libraries, and unusual numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator

import lldb

from .members import find
from .memory import FIRST_MADE_UP, UnreadableError
from .opaque import UNKNOWN_LAYOUT
from .scalars import MAX_TEXT
from .sequences import listed
from .shapes import Json, ObjectShape, Shape, Types


class FormattedValue(Shape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.type = type_

    def content(self, address: int) -> Json:
        value = self.types.value_at(address, self.type)
        value.SetPreferSyntheticValue(True)
        text = value.GetSummary() or value.GetValue()
        if not text or text == "Summary Unavailable":
            raise UnreadableError("LLDB cannot show it")
        is_cut = len(text) > MAX_TEXT or text.endswith('"...')
        return {"value": text[:MAX_TEXT].removesuffix("...") + "…" if is_cut else text}


class FormattedCollection(ObjectShape):
    def __init__(self, types: Types, type_: lldb.SBType, template: str) -> None:
        super().__init__(types)
        self.type = type_
        self.is_map = template.endswith("map")
        self.kind = "member" if re.search(r"(?<!bit)set$", template) else "element"

    def read(self, address: int, room: int) -> Json:
        value = self.types.value_at(address, self.type)
        value.SetPreferSyntheticValue(True)
        if not value.IsSynthetic():
            raise UnreadableError(f"{UNKNOWN_LAYOUT}, and LLDB has no formatter for it")
        count = value.GetNumChildren()
        # A formatter that does not fit the library's version lists nothing, and some stop early without saying so.
        reason = f"{UNKNOWN_LAYOUT}, so it is shown as LLDB's formatter lists it, which may not be all"
        return {"unreadable": reason, **listed(count, self.items(value, count), room, 2 if self.is_map else 1)}

    def items(self, value: lldb.SBValue, count: int) -> Iterator[list[Json]]:
        for position in range(count):
            child = value.GetChildAtIndex(position)
            address = self.types.address_of(child)
            if address >= FIRST_MADE_UP:
                raise UnreadableError(f"{UNKNOWN_LAYOUT}, and LLDB's formatter gives only copies of its items")
            if self.is_map:
                halves = (("key", find(child.GetType(), "first")), ("value", find(child.GetType(), "second")))
                yield [self.types.shape_of(at.type).slot(kind, position, address + at.offset) for kind, at in halves]
            else:
                yield [self.types.shape_of(child.GetType()).slot(self.kind, position, address)]

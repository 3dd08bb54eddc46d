"""Objects that cannot be looked into. Each has a box, so that sharing it shows, and the box says why it is empty."""

from __future__ import annotations

import lldb

from .members import nested
from .memory import UnreadableError
from .shapes import Json, ObjectShape, Types

UNDEFINED = (
    "the debug information does not define {}. Build the code that defines it with -g, and with Clang "
    "add -fstandalone-debug"
)
UNKNOWN_LAYOUT = "its library lays it out in an unknown way"


class Opaque(ObjectShape):
    def __init__(self, types: Types, reason: str) -> None:
        super().__init__(types)
        self.reason = reason

    def read(self, address: int, room: int) -> Json:
        raise UnreadableError(self.reason)


class Undefined(Opaque):
    """A type that is only declared: an opaque handle, or a class that Clang expected another file to describe."""

    def __init__(self, types: Types, is_closed: bool) -> None:
        super().__init__(types, UNDEFINED.format("this type"))
        self.is_closed = is_closed

    def require_size(self) -> None:
        raise UnreadableError(UNDEFINED.format(self.name))

    def target_at(self, address: int) -> Json:
        """A handle may be a mere number."""
        return super().target_at(address) if self.memory.is_readable(address) else {"value": f"{address:#x}"}


def unknown_layout(types: Types, type_: lldb.SBType) -> Opaque:
    """For a library type whose expected members were not found, perhaps because their own types are undefined."""
    is_defined = all(member.type.IsTypeComplete() for member in nested(type_))
    return Opaque(types, UNKNOWN_LAYOUT if is_defined else UNDEFINED.format("all of this type"))

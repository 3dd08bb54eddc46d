"""A shape is one type, worked out once, and then reads any number of values from their bytes."""

from __future__ import annotations

from typing import Any, Protocol

import lldb

from .memory import Memory, UnreadableError

# `Held`, `Slot` and `Reading` of walk/reader.ts.
Json = dict[str, Any]


class Types(Protocol):
    """What a shape needs of the program."""

    memory: Memory
    target: lldb.SBTarget
    is_rust: bool
    null: str
    by_id: dict[str, Shape]

    def __hash__(self) -> int: ...

    def shape_of(self, type_: lldb.SBType) -> Shape: ...

    def value_at(self, address: int, type_: lldb.SBType) -> lldb.SBValue: ...

    def address_of(self, value: lldb.SBValue) -> int: ...


class Shape:
    """As it is, a value that is shown inside its owner, and has a box only when something points at it."""

    id = ""
    name = ""
    size = 0
    # Why every box of this type is marked, if the type has state that its shape does not read.
    unread_state: str | None = None

    def __init__(self, types: Types) -> None:
        self.types = types
        self.memory = types.memory

    def named(self, id_: str, name: str, size: int) -> Shape:
        """The one shape with this id. A shape that knows its own size keeps it."""
        self.id, self.name, self.size = id_, name, self.size or size
        return self.types.by_id.setdefault(id_, self)

    def key(self, address: int) -> str:
        return f"{address:#x} {self.id}"

    def require_size(self) -> None:
        """Raises if `size` is not known, so that elements of this type cannot be counted or found."""

    def content(self, address: int) -> Json:
        raise NotImplementedError

    def held(self, address: int) -> Json:
        """What a field of this type holds."""
        try:
            return {**self.content(address), "at": self.key(address)}
        except UnreadableError as error:
            return {"unreadable": str(error)}

    def slot(self, kind: str, name: object, address: int) -> Json:
        return {"kind": kind, "name": str(name), **self.held(address)}

    def target_at(self, address: int) -> Json:
        """What a pointer to this type holds."""
        return {"target": {"key": self.key(address)}}

    def read(self, address: int, room: int) -> Json:
        return {"fields": [self.slot("internal", "value", address)]}


def located(types: Types, key: str) -> tuple[Shape, int]:
    """The shape and the address that a key was made from."""
    address, _, id_ = key.partition(" ")
    return types.by_id[id_], int(address, 16)


class ObjectShape(Shape):
    """A value that always has a box."""

    is_closed = False

    def held(self, address: int) -> Json:
        return {"target": {"key": self.key(address)}, "embedded": True}


class Wrapper(Shape):
    """A cell or the like, which is shown as its content."""

    def __init__(self, types: Types, inner: lldb.SBType, offset: int) -> None:
        super().__init__(types)
        self.inner = types.shape_of(inner)
        self.offset = offset

    def held(self, address: int) -> Json:
        return self.inner.held(address + self.offset)

    def target_at(self, address: int) -> Json:
        return self.inner.target_at(address + self.offset)

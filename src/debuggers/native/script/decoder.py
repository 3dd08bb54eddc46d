"""The base classes of all decoders. A decoder analyses one type once, and then reads any number of its values.

Asking LLDB about each value would be far slower than reading bytes at known offsets. An object is identified by its
key, which is its address and its decoder's id, so a struct and its first member are different objects.
"""

from __future__ import annotations

from typing import Any, Protocol

import lldb

from .memory import Memory, UnreadableError

# A `FieldValue`, `FieldRecord` or `ObjectRecord` of walk/reader.ts, which documents their keys.
Json = dict[str, Any]


class TypeRegistry(Protocol):
    """What decoders use of `ProgramTypes`, which they cannot import because it imports them."""

    memory: Memory
    target: lldb.SBTarget
    is_rust: bool
    null_literal: str
    decoders: dict[str, Decoder]

    def __hash__(self) -> int: ...

    def decoder_of(self, type_: lldb.SBType) -> Decoder: ...

    def value_at(self, address: int, type_: lldb.SBType) -> lldb.SBValue: ...

    def address_of(self, value: lldb.SBValue) -> int: ...


class Decoder:
    """By default a value is shown as a row of its owner, and gets a box only when something points at it."""

    id = ""
    name = ""
    size = 0
    # If the type has state that its decoder does not read: the reason with which each of its objects is marked.
    incomplete_reason: str | None = None

    def __init__(self, types: TypeRegistry) -> None:
        self.types, self.memory = types, types.memory

    def register(self, type_id: str, name: str, size: int) -> Decoder:
        """Returns the first decoder that was registered with this id. A decoder that has set its own size keeps it."""
        self.id, self.name, self.size = type_id, name, self.size or size
        return self.types.decoders.setdefault(type_id, self)

    def key_at(self, address: int) -> str:
        return f"{address:#x} {self.id}"

    def require_size(self) -> None:
        """Raises if `size` is not known, in which case elements of this type cannot be counted or located."""

    def decode(self, address: int) -> Json:
        """The hook of `field_value` that most subclasses implement. It may raise UnreadableError."""
        raise NotImplementedError

    def field_value(self, address: int) -> Json:
        """The `FieldValue` of a field or variable of this type."""
        try:
            return {**self.decode(address), "at": self.key_at(address)}
        except UnreadableError as error:
            return {"unreadable": str(error)}

    def read_field(self, kind: str, name: object, address: int) -> Json:
        return {"kind": kind, "name": str(name), **self.field_value(address)}

    def reference_to(self, address: int) -> Json:
        """The `FieldValue` of a pointer to a value of this type."""
        return {"target": {"key": self.key_at(address)}}

    def read_object(self, address: int, max_fields: int) -> Json:
        """The `ObjectRecord` of the value's own box, without its type."""
        return {"fields": [self.read_field("internal", "value", address)]}


class ObjectDecoder(Decoder):
    """A value that always has a box. Its owner has an embedded edge to that box."""

    is_unopened = False

    def field_value(self, address: int) -> Json:
        return {"target": {"key": self.key_at(address)}, "embedded": True}


class Wrapper(Decoder):
    """A type that is shown as the one value inside it, such as `std::atomic` or Rust's `Cell`."""

    def __init__(self, types: TypeRegistry, inner: lldb.SBType, offset: int) -> None:
        super().__init__(types)
        self.inner, self.offset = types.decoder_of(inner), offset

    def field_value(self, address: int) -> Json:
        return self.inner.field_value(address + self.offset)

    def reference_to(self, address: int) -> Json:
        return self.inner.reference_to(address + self.offset)


def parse_key(types: TypeRegistry, key: str) -> tuple[Decoder, int]:
    """The decoder and the address that `Decoder.key_at` made this key from."""
    address, _, type_id = key.partition(" ")
    return types.decoders[type_id], int(address, 16)

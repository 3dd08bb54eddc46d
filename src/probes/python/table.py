"""Serial numbers that outlast a pause. An address names an object only while we can tell that it still lives."""

from __future__ import annotations

from _weakref import ref
from typing import Any

from .orphans import drop_in_order, release_orphans
from .reflect import MISSING, weak_offset_of


class Numbered:
    """By address: an object's serial number, and the object or a weak reference to it."""

    def __init__(self) -> None:
        self.serials: dict[int, int] = {}
        self.anchors: dict[int, Any] = {}

    def anchor_of(self, serial: int) -> Any:
        for address, candidate in self.serials.items():
            if candidate == serial:
                return self.anchors[address]
        return MISSING

    def forget(self, addresses: list[int]) -> None:
        """Another thread may be doing the same. A number goes before its anchor, so it never names a dead object."""
        for address in addresses:
            self.serials.pop(address, None)
        drop_in_order([self.anchors.pop(address, None) for address in addresses])

    def clear(self) -> None:
        self.forget(list(self.anchors))


class Table:
    """A method's `held` is where objects that take no weak reference go: `self.held`, or a pause's own."""

    def __init__(self) -> None:
        self.weak = Numbered()
        self.held = Numbered()
        self.last_serial = 0
        self.classes: dict[str, list[Any]] = {}
        self.is_closed = False

    def number(self, value: object, held: Numbered) -> int:
        """The walk does the same inline."""
        address = id(value)
        is_weak = weak_offset_of(type(value)) != 0
        home = self.weak if is_weak else held
        if address not in home.serials or (is_weak and home.anchors[address]() is not value):
            self.last_serial += 1
            home.serials[address] = self.last_serial
            home.anchors[address] = ref(value) if is_weak else value
        return home.serials[address]

    def find(self, serial: int, held: Numbered) -> Any:
        """The object with this number, or MISSING."""
        reference = self.weak.anchor_of(serial)
        if reference is MISSING:
            return held.anchor_of(serial)
        value = reference()
        return MISSING if value is None else value

    def namesake_rank(self, name: str, cls: type) -> int:
        """How many other classes of this name were met before this one."""
        namesakes = self.classes.setdefault(name, [])
        for rank, reference in enumerate(namesakes):
            if reference() is cls:
                return rank
        namesakes.append(ref(cls))
        return len(namesakes) - 1

    def close(self) -> None:
        self.is_closed = True
        self.weak.clear()
        self.held.clear()

    def release_orphans(self) -> None:
        """Lets go of what the program has dropped. Any thread may call this, at any time."""
        release_orphans(self.held.anchors, self.held.forget)

    def sweep(self) -> None:
        """Lets go of what the program has dropped, and forgets what has died."""
        self.release_orphans()
        self.weak.forget([address for address, reference in self.weak.anchors.items() if reference() is None])

"""The identity table, which gives an object the same serial number at every pause.

Python reuses a dead object's address, so an address identifies an object only while the object is provably alive. The
table therefore keeps a handle to each object: a weak reference if the type supports one, and otherwise (as for lists,
dicts and tuples) a strong reference. orphans.py releases a strong reference once the program has dropped the object.
"""

from __future__ import annotations

from _weakref import ref
from typing import Any

from .orphans import drop_in_order, release_orphans
from .reflection import MISSING, weakref_offset_of


class SerialMap:
    """Maps an object's address to its serial number and to its handle: the object itself, or a weak reference."""

    def __init__(self) -> None:
        self.serials: dict[int, int] = {}
        self.handles: dict[int, Any] = {}

    def find_handle(self, serial: int) -> Any:
        return next((self.handles[address] for address, other in self.serials.items() if other == serial), MISSING)

    def remove(self, addresses: list[int]) -> None:
        # Another thread may be removing the same entries. Serial numbers go first, so that none outlives its object.
        for address in addresses:
            self.serials.pop(address, None)
        drop_in_order([self.handles.pop(address, None) for address in addresses])

    def clear(self) -> None:
        self.remove(list(self.handles))


class IdentityTable:
    """A `strong` parameter is `self.strong`, or a map that lasts for one pause if the user has turned holding off."""

    def __init__(self) -> None:
        self.weak = SerialMap()
        self.strong = SerialMap()
        self.last_serial = 0
        self.is_closed = False
        self._classes_by_name: dict[str, list[Any]] = {}

    def assign_serial(self, value: object, strong: SerialMap) -> int:
        """Returns the object's serial number, new if it has none. For speed, a walk does the same work inline."""
        address = id(value)
        is_weak = weakref_offset_of(type(value)) != 0
        serial_map = self.weak if is_weak else strong
        if address not in serial_map.serials or (is_weak and serial_map.handles[address]() is not value):
            self.last_serial += 1
            serial_map.serials[address] = self.last_serial
            serial_map.handles[address] = ref(value) if is_weak else value
        return serial_map.serials[address]

    def find_object(self, serial: int, strong: SerialMap) -> Any:
        """Returns the object that has this serial number, or MISSING."""
        reference = self.weak.find_handle(serial)
        if reference is MISSING:
            return strong.find_handle(serial)
        value = reference()
        return MISSING if value is None else value

    def register_class(self, name: str, cls: type) -> int:
        """Returns how many other classes of the same name were registered before this one."""
        references = self._classes_by_name.setdefault(name, [])
        for index, reference in enumerate(references):
            if reference() is cls:
                return index
        references.append(ref(cls))
        return len(references) - 1

    def close(self) -> None:
        self.is_closed = True
        self.weak.clear()
        self.strong.clear()

    def release_orphans(self) -> None:
        """Releases the objects that only this table keeps alive. Any thread may call this, at any time."""
        release_orphans(self.strong.handles, self.strong.remove)

    def sweep(self) -> None:
        """Releases the orphans, and removes the entries of dead objects."""
        self.release_orphans()
        self.weak.remove([address for address, reference in self.weak.handles.items() if reference() is None])

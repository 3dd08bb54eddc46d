"""Finds orphans, the objects that only the identity table keeps alive, without running a garbage collection.

The method is the trial deletion of CPython's cycle collector, applied to the table's objects and their neighbourhood.
An object with more references than that group accounts for is alive from outside, and so is everything it reaches.
The rest are orphans. A race with another thread can cost an object its serial number, but never give it a wrong one.
"""

from __future__ import annotations

from _collections import _count_elements, deque  # type: ignore[import]
from gc import get_referents
from sys import getrefcount
from types import ModuleType
from typing import Any, Callable, Iterable

from .formatting import PRIMITIVE_TYPE_IDS
from .reflection import get_module_globals

# A longer collection is not scanned, so its items count as alive from outside.
MAX_SCANNED_LENGTH = 1_000_000
# The size of the neighbourhood: this many objects for each starting object, plus a fixed allowance.
NEIGHBOURS_PER_OBJECT = 4
EXTRA_NEIGHBOURS = 20_000
# What `map(getrefcount, …)` yields for an object with a single reference, since the call adds one of its own.
SINGLE_REFERENCE = 2

_COLLECTION_TYPE_IDS = frozenset(map(id, (list, tuple, dict, set, frozenset, deque)))
_SKIPPED_TYPE_IDS = PRIMITIVE_TYPE_IDS | {id(type), id(ModuleType)}


def release_orphans(handles: dict[int, Any], remove: Callable[[list[int]], None]) -> None:
    """Passes the addresses of the orphans among the table's strong `handles` to `remove`, until none is left."""
    while handles:
        orphans = _find_orphans(handles)
        has_unscanned_orphan = any(_is_too_long(handles.get(address)) for address in orphans)
        remove(orphans)
        # An unscanned object that has just been freed may have been the last owner of another object in the table.
        if not has_unscanned_orphan and not (orphans and has_sole_reference(handles.values())):
            return


def has_sole_reference(collection: Iterable[Any]) -> bool:
    """Whether the collection has the only reference to any of its items."""
    return SINGLE_REFERENCE in map(getrefcount, collection)


def drop_in_order(values: list[Any]) -> None:
    """Empties the list. The outermost objects go last, so that each frees its contents in Python's usual order."""
    counts = list(map(getrefcount, values))
    outermost = [value for value, count in zip(values, counts) if count == SINGLE_REFERENCE]
    values.clear()
    outermost.reverse()  # A list frees its items from last to first.
    outermost.clear()


def _find_orphans(handles: dict[int, Any]) -> list[int]:
    group, internal_counts, scanned = scan_neighbourhood(handles)
    frontier = [
        address
        for address, count in zip(group, map(getrefcount, group.values()))
        if count - SINGLE_REFERENCE - (address in handles) > internal_counts.get(address, 0)
    ]
    unreached = set(group).difference(frontier)
    while frontier and unreached:
        referents = get_referents(*[group[address] for address in frontier if address in scanned])
        frontier = list(unreached.intersection(map(id, referents)))
        unreached.difference_update(frontier)
    return [address for address in unreached if address in handles]


def scan_neighbourhood(starts: dict[int, Any]) -> tuple[dict[int, Any], dict[int, int], set[int]]:
    """Returns, by address: the objects found, the references to each from the group, and those that were scanned."""
    group = starts.copy()
    internal_counts: dict[int, int] = {}
    scanned: set[int] = set()
    module_globals = get_module_globals()
    limit = len(starts) * (1 + NEIGHBOURS_PER_OBJECT) + EXTRA_NEIGHBOURS
    frontier: Iterable[Any] = list(group.values())
    while frontier and len(group) < limit:
        owners = [owner for owner in frontier if not _is_too_long(owner) and id(owner) not in module_globals]
        scanned.update(map(id, owners))
        referents = [value for value in get_referents(*owners) if id(type(value)) not in _SKIPPED_TYPE_IDS]
        _count_elements(internal_counts, map(id, referents))
        discovered = {id(value): value for value in referents if id(value) not in group}
        group.update(discovered)
        frontier = discovered.values()
    return group, internal_counts, scanned


def _is_too_long(value: Any) -> bool:
    return id(type(value)) in _COLLECTION_TYPE_IDS and len(value) > MAX_SCANNED_LENGTH

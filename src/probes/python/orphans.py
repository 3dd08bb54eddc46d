"""Finds the objects that only our table keeps alive, cycles included, without running a collection.

It counts as the collector does: an object with more references than a group accounts for is held from outside the
group, and so is all that it reaches. A race with another thread can lose an identity, but never give a wrong one.
"""

from __future__ import annotations

from _collections import _count_elements, deque  # type: ignore[import]
from gc import get_referents
from sys import getrefcount
from types import ModuleType
from typing import Any, Callable, Iterable

from .reflect import module_namespaces
from .spell import PRIMITIVES

# A longer collection is not looked into, so what it holds counts as held from outside.
MAX_SCANNED_LENGTH = 1_000_000
# How many objects beyond the held ones are searched for cycles: so many for each, and some more.
SEARCHED_PER_HELD = 4
SEARCHED_AT_LEAST = 20_000
# What `map(getrefcount, …)` gives for an object with one reference, since the call has one of its own.
ALONE = 2

_COLLECTIONS = frozenset(map(id, (list, tuple, dict, set, frozenset, deque)))
_UNSEARCHED = PRIMITIVES | {id(type), id(ModuleType)}


def release_orphans(held: dict[int, Any], forget: Callable[[list[int]], None]) -> None:
    while held:
        orphans = _find_orphans(held)
        hides_more = any(_is_too_long(held.get(address)) for address in orphans)
        forget(orphans)
        # An object beyond the search may have been all that held another.
        if not hides_more and not (orphans and is_any_alone(held.values())):
            return


def is_any_alone(values: Iterable[Any]) -> bool:
    """Whether one of the values has no reference but that of the collection which it comes from."""
    return ALONE in map(getrefcount, values)


def drop_in_order(values: list[Any]) -> None:
    """Empties the list. The outermost objects go last, so that each frees its parts in the interpreter's own order."""
    counts = list(map(getrefcount, values))
    outermost = [value for value, count in zip(values, counts) if count == ALONE]
    values.clear()
    # A list frees its items from the last to the first.
    outermost.reverse()
    outermost.clear()


def _find_orphans(held: dict[int, Any]) -> list[int]:
    group, references, scanned = search_near(held)
    level = [
        address
        for address, count in zip(group, map(getrefcount, group.values()))
        if count - ALONE - (address in held) > references.get(address, 0)
    ]
    unreached = set(group).difference(level)
    while level and unreached:
        referents = get_referents(*[group[address] for address in level if address in scanned])
        level = list(unreached.intersection(map(id, referents)))
        unreached.difference_update(level)
    return [address for address in unreached if address in held]


def search_near(held: dict[int, Any]) -> tuple[dict[int, Any], dict[int, int], set[int]]:
    """The held objects and those near them; the references to each from among them; and whose were counted."""
    group = held.copy()
    references: dict[int, int] = {}
    scanned: set[int] = set()
    namespaces = module_namespaces()
    limit = len(held) * (1 + SEARCHED_PER_HELD) + SEARCHED_AT_LEAST
    level: Iterable[Any] = list(group.values())
    while level and len(group) < limit:
        owners = [owner for owner in level if not _is_too_long(owner) and id(owner) not in namespaces]
        scanned.update(map(id, owners))
        referents = [value for value in get_referents(*owners) if id(type(value)) not in _UNSEARCHED]
        _count_elements(references, map(id, referents))
        met = {id(value): value for value in referents if id(value) not in group}
        group.update(met)
        level = met.values()
    return group, references, scanned


def _is_too_long(value: Any) -> bool:
    return id(type(value)) in _COLLECTIONS and len(value) > MAX_SCANNED_LENGTH

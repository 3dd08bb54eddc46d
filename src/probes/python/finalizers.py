"""Finds the held objects whose late death the program could notice.

Holding a list of numbers for too long only costs memory. Holding a dict that contains a file delays the file's flush.
"""

from __future__ import annotations

from _weakref import getweakrefcount
from gc import get_referents
from sys import getrefcount
from typing import Any

from .layout import Layout
from .orphans import ALONE, search_near
from .reflect import MISSING, inherited


def holders_of_finalizers(starts: dict[int, Any], own_references: dict[int, Any]) -> list[int]:
    """The addresses of those `starts` that reach an object whose death has an effect, or that are one.

    `own_references` are the probe's weak references, by the address of their targets.
    """
    group, _, scanned = search_near(starts)
    reaching = _with_finalizers(group) | _weakly_referenced(group, own_references)
    if not reaching:
        return []
    referrers: dict[int, list[int]] = {}
    for address in scanned:
        for referent in group.keys() & map(id, get_referents(group[address])):
            referrers.setdefault(referent, []).append(address)
    pending = list(reaching)
    for address in pending:
        new = [referrer for referrer in referrers.get(address, ()) if referrer not in reaching]
        reaching.update(new)
        pending += new
    return [address for address in starts if address in reaching]


def _with_finalizers(group: dict[int, Any]) -> set[int]:
    types = list(map(type, group.values()))
    finalized = {address for address, cls in dict(zip(map(id, types), types)).items() if _has_finalizer(cls)}
    return {address for address, cls in zip(group, types) if id(cls) in finalized} if finalized else set()


def _has_finalizer(cls: type) -> bool:
    """An unknown native object, such as a database connection, may act when it dies without having a `__del__`."""
    if cls is memoryview or inherited(cls, "__del__") is not MISSING:
        return True
    layout = Layout(cls)
    return layout.is_opaque and not layout.kind.is_callable


def _weakly_referenced(group: dict[int, Any], own_references: dict[int, Any]) -> set[int]:
    """Python hands out one plain weak reference for each target, so the program may be using the probe's own."""
    counts = map(getrefcount, map(own_references.get, group))
    return {
        address
        for address, weak, count in zip(group, map(getweakrefcount, group.values()), counts)
        if weak > 1 or (weak == 1 and (count > ALONE or address not in own_references))
    }

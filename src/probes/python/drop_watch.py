"""Releases an object of the identity table as soon as the running program drops it, so that its finalizer is on time.

Python has no event for a falling reference count. So the resumed thread gets a profile function, the watch, which
checks the counts at every call and return. A finalizer then runs before the program's next call, and so before the
program can print, reopen a file or exit. The watch slows the thread, so it ends when its budget is spent.

Before Python 3.13, reading `f_locals` leaves a copy of the variables in the frame until the next read. That copy also
keeps dropped objects alive, so the watch refreshes the copies that a capture has caused.
"""

from __future__ import annotations

import gc
import sys
from _weakref import getweakrefcount
from types import FrameType
from typing import Any, Callable

from .class_info import ClassInfo
from .identity_table import IdentityTable
from .orphans import SINGLE_REFERENCE, drop_in_order, has_sole_reference, scan_neighbourhood
from .pydevd_internals import is_raised_by_program
from .read_runtime import CO_OPTIMIZED, FRAMES_COPY_LOCALS
from .reflection import MISSING, find_in_mro

# The budgets and costs are in reference counts read. The full budget takes about half a second.
FULL_BUDGET = 10_000_000
# The budget when no finalizer is reachable. The program may yet put a file into one of the dicts, but few do.
SMALL_BUDGET = 1_000_000
EVENT_COST = 25
SWEEP_COST = 10_000
SWEEP_COST_PER_OBJECT = 40
# If the table has more strong references than this, only the objects that reach a finalizer are watched.
WATCH_ALL_LIMIT = 200
# The references to a frame's copy of its variables: the frame's, the watch's, and the argument of `getrefcount`.
COPY_REFERENCES = 3
# Before Python 3.11, the copy is written back after every call of a profile function, even if it was never read.
ALWAYS_WRITES_BACK = sys.version_info < (3, 11)


def start_watch(table: IdentityTable, captured_frames: list[FrameType]) -> None:
    """Watches the current thread, unless the program is profiling it."""
    if sys.getprofile() is not None:
        return
    copying = [frame for frame in captured_frames if FRAMES_COPY_LOCALS and frame.f_code.co_flags & CO_OPTIMIZED]
    copies = {id(frame): frame.f_locals for frame in copying}
    starts = {**table.strong.handles, **{id(copy): copy for copy in copies.values()}}
    retainers = _find_finalizer_retainers(starts, table.weak.handles)
    watched = list(table.strong.handles)
    if len(watched) > WATCH_ALL_LIMIT:
        watched = [address for address in watched if address in retainers]
    if watched or copies:
        sys.setprofile(_Watch(table, watched, copies, FULL_BUDGET if retainers else SMALL_BUDGET))


def stop_watch(frame: FrameType | None) -> list[FrameType]:
    """Ends the current thread's watch. Returns those of `frame` and its callers whose copies it was refreshing."""
    watch: Any = sys.getprofile()
    if type(watch) is not _Watch:
        return []
    sys.setprofile(None)
    frames = []
    while frame is not None:
        if id(frame) in watch.copies:
            frames.append(frame)
        frame = frame.f_back
    return frames


class _Watch:
    def __init__(self, table: IdentityTable, watched: list[int], copies: dict[int, Any], budget: int) -> None:
        self._table = table
        # These are addresses, because a reference from here would be counted as one of the program's.
        self._watched = watched
        # Each frame's copy of its variables, keyed by the frame's address.
        self.copies = copies
        self._budget = budget

    def __call__(self, frame: FrameType, event: str, function: object) -> None:
        is_written_back = ALWAYS_WRITES_BACK
        try:
            is_written_back = is_written_back or self._can_refresh(frame)
            self._check(frame, event, function)
        except Exception as error:
            sys.setprofile(None)
            # An error raised here surfaces in the program, which is right only if its own signal handler raised it.
            # At the recursion limit, the stack has no space for the call that would find that out.
            if type(error) is not RecursionError and is_raised_by_program():
                raise
        finally:
            # The interpreter next writes the copy back to the frame's variables. A stale copy would undo what a
            # finalizer, signal handler or other thread has assigned to a `nonlocal`. No call may follow this refresh.
            if is_written_back:
                frame.f_locals

    def _check(self, frame: FrameType, event: str, function: object) -> None:
        handles = self._table.strong.handles
        self._budget -= EVENT_COST + len(self._watched)
        if self.copies:
            self._refresh_copy(frame.f_back if event == "call" else frame, event)
        # No single count reveals a dropped cycle, but a cycle would not have died before a collection anyway.
        if has_sole_reference(map(handles.get, self._watched)) or function is gc.collect:
            self._budget -= SWEEP_COST + SWEEP_COST_PER_OBJECT * len(handles)
            self._run_finalizers(self._table.release_orphans)
            self._watched = [address for address in self._watched if address in handles]
        # A program that asks for its profile function must not be given the watch.
        if self._budget < 0 or function is sys.getprofile or not (self.copies or (self._watched and handles)):
            stop_watch(None)

    def _can_refresh(self, frame: FrameType) -> bool:
        # The copy is also what `locals()` returns, so it must not change while the program refers to it.
        return id(frame) in self.copies and sys.getrefcount(self.copies[id(frame)]) <= COPY_REFERENCES

    def _refresh_copy(self, frame: FrameType | None, event: str) -> None:
        if frame is None:
            return
        if not self._can_refresh(frame):
            if event == "return":
                self.copies.pop(id(frame), None)
            return
        # This list keeps the old values alive, so that their finalizers run where the debugger can pause in them.
        old_values = list(self.copies[id(frame)].values())
        self._budget -= len(old_values)
        frame.f_locals
        if event == "return":
            del self.copies[id(frame)]
        if has_sole_reference(old_values):
            self._run_finalizers(lambda: drop_in_order(old_values))

    def _run_finalizers(self, release: Callable[[], None]) -> None:
        """Calls `release` with tracing on. It is off in a profile function, so a finalizer would skip breakpoints."""

        def release_traced() -> None:
            # Before Python 3.12, `call_tracing` takes effect only once a profile or trace function is set.
            sys.setprofile(None)
            release()

        sys.setprofile(None)
        sys.call_tracing(release_traced, ())
        # If a finalizer paused, that pause has started a newer watch.
        if sys.getprofile() is None:
            sys.setprofile(self)


def _find_finalizer_retainers(starts: dict[int, Any], weak_handles: dict[int, Any]) -> set[int]:
    """Returns the addresses of the `starts` that are, or reach, an object whose death the program could notice.

    Keeping a list of numbers too long only costs memory, but keeping a dict that contains a file delays the flush.
    """
    group, _, scanned = scan_neighbourhood(starts)
    retainers = _find_finalizable(group) | _find_weakly_referenced(group, weak_handles)
    if not retainers:
        return retainers
    referrers: dict[int, list[int]] = {}
    for address in scanned:
        for referent in group.keys() & map(id, gc.get_referents(group[address])):
            referrers.setdefault(referent, []).append(address)
    queue = list(retainers)
    for address in queue:
        discovered = [referrer for referrer in referrers.get(address, ()) if referrer not in retainers]
        retainers.update(discovered)
        queue += discovered
    return retainers.intersection(starts)


def _find_finalizable(group: dict[int, Any]) -> set[int]:
    types = list(map(type, group.values()))
    type_ids = {type_id for type_id, cls in dict(zip(map(id, types), types)).items() if _has_finalizer(cls)}
    return {address for address, cls in zip(group, types) if id(cls) in type_ids} if type_ids else set()


def _has_finalizer(cls: type) -> bool:
    if cls is memoryview or find_in_mro(cls, "__del__") is not MISSING:
        return True
    # An opaque native object, such as a database connection, may act when it dies without having a `__del__`.
    info = ClassInfo(cls)
    return info.is_opaque and not info.handler.is_callable


def _find_weakly_referenced(group: dict[int, Any], weak_handles: dict[int, Any]) -> set[int]:
    # Python shares one plain weak reference for each target, so the program may be using the table's own handle.
    handle_counts = map(sys.getrefcount, map(weak_handles.get, group))
    return {
        address
        for address, weak_count, handle_count in zip(group, map(getweakrefcount, group.values()), handle_counts)
        if weak_count > 1 or (weak_count == 1 and (handle_count > SINGLE_REFERENCE or address not in weak_handles))
    }

"""Lets go of a held object as soon as the running program drops it, so that no finalizer waits for a pause.

Nothing tells us that a reference count has fallen. So the resumed thread gets a profile function, which looks at the
counts at every call and return. A finalizer then runs before the next call that the program makes, which is before it
can print, reopen a file or exit. That slows the thread, so a watch ends when its budget is spent.
"""

from __future__ import annotations

import gc
import sys
from types import FrameType
from typing import Any, Callable

from .debugger import is_raised_by_program
from .finalizers import holders_of_finalizers
from .orphans import drop_in_order, is_any_alone
from .runnables import CO_OPTIMIZED, FRAMES_KEEP_COPIES
from .table import Table

# The work that one watch may do, in reference counts read. It comes to about half a second.
BUDGET = 10_000_000
# The budget if no finalizer is in sight. The program may yet put a file into a held dict, but most never do.
SMALL_BUDGET = 1_000_000
# Of more held objects than this, only those that lead to a finalizer are watched.
FEW_OBJECTS = 200
EVENT_COST = 25
SWEEP_COST = 10_000
SWEEP_COST_PER_OBJECT = 40
# The references to a frame's copy of its variables: the frame's, the watch's, and that of the call which counts them.
COPY_REFERENCES = 3
# Before Python 3.11, every frame's variables are copied for a profile function, and not only those that it has read.
ALWAYS_WRITES_BACK = sys.version_info < (3, 11)


def start_watch(table: Table, frames: list[FrameType]) -> None:
    """Watches the current thread, unless the program is profiling it. `frames` are those that captures have read."""
    if sys.getprofile() is not None:
        return
    copies = {
        id(frame): frame.f_locals for frame in frames if FRAMES_KEEP_COPIES and frame.f_code.co_flags & CO_OPTIMIZED
    }
    starts = {**table.held.anchors, **{id(copy): copy for copy in copies.values()}}
    holders = set(holders_of_finalizers(starts, table.weak.anchors))
    held = list(table.held.anchors)
    watched = held if len(held) <= FEW_OBJECTS else [address for address in held if address in holders]
    if watched or copies:
        sys.setprofile(_Watch(table, watched, copies, BUDGET if holders else SMALL_BUDGET))


def stop_watch(innermost: FrameType | None) -> list[FrameType]:
    """Ends the current thread's watch. Gives the frames of this stack whose copies it was renewing."""
    watch: Any = sys.getprofile()
    if type(watch) is not _Watch:
        return []
    sys.setprofile(None)
    frames = []
    while innermost is not None:
        if id(innermost) in watch.copies:
            frames.append(innermost)
        innermost = innermost.f_back
    return frames


class _Watch:
    def __init__(self, table: Table, watched: list[int], copies: dict[int, dict[str, Any]], budget: int) -> None:
        self._table = table
        # Addresses, since a reference from here would be counted as the program's.
        self._watched = watched
        # By the address of a frame, its copy of its variables.
        self.copies = copies
        self._budget = budget

    def __call__(self, frame: FrameType, event: str, function: object) -> None:
        is_written_back = ALWAYS_WRITES_BACK
        try:
            is_written_back = is_written_back or self._may_renew(frame)
            self._check(frame, event, function)
        except Exception as error:
            sys.setprofile(None)
            # An error from here is raised in the program's own code. That is right for one from its signal handler,
            # and wrong for one of ours. At the recursion limit, there is no room for the call that tells them apart.
            if type(error) is not RecursionError and is_raised_by_program():
                raise
        finally:
            # The interpreter now writes the frame's copy back to its variables, which would undo what a finalizer, a
            # signal handler or another thread has just assigned to a `nonlocal`. No call may follow this last renewal.
            if is_written_back:
                frame.f_locals

    def _check(self, frame: FrameType, event: str, function: object) -> None:
        anchors = self._table.held.anchors
        self._budget -= EVENT_COST + len(self._watched)
        if self.copies:
            self._renew_copy(frame.f_back if event == "call" else frame, event)
        # A dropped cycle shows in no single count, but it would not have died before a collection either.
        if is_any_alone(map(anchors.get, self._watched)) or function is gc.collect:
            self._budget -= SWEEP_COST + SWEEP_COST_PER_OBJECT * len(anchors)
            self._run_finalizers(self._table.release_orphans)
            self._watched = [address for address in self._watched if address in anchors]
        # A program that asks for its profile function must not be given ours.
        if self._budget < 0 or function is sys.getprofile or not (self.copies or (self._watched and anchors)):
            stop_watch(None)

    def _may_renew(self, frame: FrameType) -> bool:
        """The copy is also what `locals()` returns, so it must not change while the program refers to it."""
        return id(frame) in self.copies and sys.getrefcount(self.copies[id(frame)]) <= COPY_REFERENCES

    def _renew_copy(self, frame: FrameType | None, event: str) -> None:
        if frame is None:
            return
        if not self._may_renew(frame):
            if event == "return":
                self.copies.pop(id(frame), None)
            return
        # This list keeps what the renewal drops, so that its finalizers run where the debugger can pause in them.
        before = list(self.copies[id(frame)].values())
        self._budget -= len(before)
        frame.f_locals
        if event == "return":
            del self.copies[id(frame)]
        if is_any_alone(before):
            self._run_finalizers(lambda: drop_in_order(before))

    def _run_finalizers(self, release: Callable[[], None]) -> None:
        """Tracing is off inside a profile function, so a breakpoint in a finalizer would be missed."""

        def traced() -> None:
            # Before Python 3.12, `call_tracing` takes effect only once a profile or trace function is set.
            sys.setprofile(None)
            release()

        sys.setprofile(None)
        sys.call_tracing(traced, ())
        # A finalizer that paused has a newer watch by now.
        if sys.getprofile() is None:
            sys.setprofile(self)

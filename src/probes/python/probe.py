"""Answers the driver, src/debuggers/python, in JSON."""

from __future__ import annotations

import gc
from _json import encode_basestring_ascii as quote
from _thread import RLock, get_ident  # type: ignore[attr-defined]
from _weakref import ref
from types import FrameType
from typing import Any

from .debugger import Resumed, Suspension, on_session_end, uninstall_probes
from .drop_watch import start_watch, stop_watch
from .endings import Endings
from .roots import Failure, Resolver
from .scope import Scope
from .sink import Sink
from .source import source_of
from .table import Numbered, Table
from .walk import Root, Walk


class Pause:
    """All that is needed only while a thread is paused. The debugger alone holds this, so it ends with the pause."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._thread = get_ident()
        # By address, the frames whose variables were read.
        self.frames: dict[int, FrameType] = {}
        self.roots: dict[tuple[int, int], list[Root] | str] = {}
        self.held = Numbered()
        self.walk: Walk | None = None
        self.is_swept = False

    def __del__(self) -> None:
        """The debugger drops the pause as it resumes the thread."""
        try:
            if get_ident() == self._thread and not self._table.is_closed:
                with _NoCollection():
                    start_watch(self._table, list(self.frames.values()))
        except Exception:
            # An error would be printed as the program's own. Without a watch, the next capture still lets go.
            pass


class Probe:
    def __init__(self) -> None:
        self._table = Table()
        self._rows: dict[int, dict[str, Any]] = {}
        self._pauses: dict[str, Any] = {}
        # How often objects were let go of that may still live, and so lost their numbers.
        self._losses = 0
        # A cancelled capture may still be at work in another thread.
        self._lock = RLock()
        self._endings: Endings | None = None
        self._session_hooks = on_session_end(self._end_session)

    def answer(self, request: dict[str, Any]) -> str:
        if request["command"] == "release":
            self._release()
            return ""
        if request["command"] == "close":
            self._close()
            return ""
        try:
            suspension = Suspension(request["frameId"])
            pause = self._pause_of(suspension)
            if request["command"] == "names":
                return f'{{"names":{_texts(Scope(suspension.frame).names())}}}'
            if request["command"] == "source":
                return self._source(request["id"], pause)
            outcomes = self._start(request, suspension, pause) if request["command"] == "start" else []
            return f'{{"outcomes":[{",".join(outcomes)}],"losses":{self._losses},{self._step(pause)}}}'
        except Resumed:
            return '{"resumed":true}'

    def _release(self) -> None:
        with self._lock:
            self._losses += len(self._table.held.serials) > 0
            self._table.held.clear()

    def _close(self) -> None:
        """Lets go of everything and removes the hooks. A second caller waits, so that an exit cannot cut it short."""
        with self._lock:
            self._table.close()
            if self._endings is not None:
                self._endings.remove()
                self._endings = None
            while self._session_hooks:
                self._session_hooks.pop()()

    def _end_session(self) -> None:
        """The driver can no longer be heard, though the program may run on for long, as a notebook's kernel does."""
        self._close()
        uninstall_probes()

    def _leave_forked_child(self) -> None:
        # The thread that held the lock may not exist in the child.
        self._lock = RLock()
        self._end_session()

    def _source(self, serial: int, pause: Pause) -> str:
        with self._lock:
            function = self._table.find(serial, pause.held)
        try:
            file, line = source_of(function)
        except Failure as failure:
            return f'{{"failure":{quote(failure.args[0])}}}'
        return f'{{"file":{quote(file)},"line":{line}}}'

    def _pause_of(self, suspension: Suspension) -> Pause:
        self._pauses = {thread: reference for thread, reference in self._pauses.items() if reference() is not None}
        pause: Pause | None = self._pauses.get(suspension.thread, lambda: None)()
        if pause is None:
            pause = Pause(self._table)
            suspension.keep(pause)
            self._pauses[suspension.thread] = ref(pause)
        pause.frames.update((id(frame), frame) for frame in (suspension.frame, *stop_watch(suspension.frame)))
        return pause

    def _start(self, request: dict[str, Any], suspension: Suspension, pause: Pause) -> list[str]:
        """Gives, for each root that was asked for, how many roots it made or why it failed."""
        table = self._table
        with self._lock:
            if not request["holds"]:
                table.held.clear()
            elif self._endings is None:
                self._endings = Endings(table.release_orphans, self._leave_forked_child)
            if not pause.is_swept:
                pause.is_swept = True
                with _NoCollection():
                    table.sweep()
        held = table.held if request["holds"] else pause.held
        resolver = Resolver(suspension, table, held, self._rows)
        roots: list[Root] = []
        outcomes = []
        for asked in request["roots"]:
            # Rows and getters belong to no frame once they are found.
            key = (asked["serial"], id(suspension.frame) if asked["kind"] in ("expression", "locals") else 0)
            if key not in pause.roots:
                try:
                    pause.roots[key] = resolver.resolve(asked)
                except Failure as failure:
                    pause.roots[key] = failure.args[0]
            found = pause.roots[key]
            if type(found) is list:
                roots += found
                outcomes.append(str(len(found)))
            else:
                roots.append(Root(self._rows.get(asked["key"], asked)["name"], "unreadable", found))
                outcomes.append(quote(str(found)))
        with self._lock:
            pause.walk = Walk(Sink(table, held), roots, request["maxObjects"], request["open"], suspension.frame)
        return outcomes

    def _step(self, pause: Pause) -> str:
        walk = pause.walk
        if walk is None:
            raise Resumed
        sink = walk.sink
        with self._lock, _NoCollection():
            walk.advance()
            state = f'"isDone":{"true" if walk.is_done else "false"},"reached":{len(sink.objects)}'
            step = f'{state},"strings":{_texts(sink.strings)},"records":{sink.records}'
            sink.start_slice()
        if walk.is_done:
            pause.walk = None
        return step


class _NoCollection:
    """The probe's own allocations must not start a collection, which would run the program's finalizers."""

    def __enter__(self) -> None:
        self._was_enabled = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_enabled:
            gc.enable()


def _texts(texts: list[str]) -> str:
    return f"[{','.join(map(quote, texts))}]"

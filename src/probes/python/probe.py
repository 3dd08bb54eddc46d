"""Handles the client's requests, and responds in JSON. The JSON is written by hand, to avoid importing `json`."""

from __future__ import annotations

import gc
from _json import encode_basestring_ascii as quote
from _thread import RLock, get_ident  # type: ignore[attr-defined]
from _weakref import ref
from types import CodeType, FrameType, FunctionType, MethodType
from typing import Any

from .drop_watch import start_watch, stop_watch
from .exit_hooks import ExitHooks, hook_session_end
from .identity_table import IdentityTable, SerialMap
from .pydevd_internals import ResumedError, SuspendedThread, to_editor_path, uninstall_probes
from .reflection import MISSING, is_instance, to_exact_str
from .roots import Root, RootResolver, UserError
from .scope import Scope
from .slice_writer import SliceWriter
from .walk import Walk


class PauseState:
    """The state that is needed only while a thread is paused. pydevd has the only strong reference to it."""

    def __init__(self, table: IdentityTable) -> None:
        self._table = table
        self._thread_id = get_ident()
        # The frames whose variables have been read, by address.
        self.frames: dict[int, FrameType] = {}
        # The roots or the error message of each request, so that no expression is evaluated twice in one pause.
        self.resolved_roots: dict[tuple[int, int], list[Root] | str] = {}
        # This replaces the table's map of strong references when the user has turned holding off.
        self.strong = SerialMap()
        self.walk: Walk | None = None
        self.has_swept = False

    def __del__(self) -> None:
        """Starts the drop watch. pydevd releases this object just as it resumes the thread."""
        try:
            if get_ident() == self._thread_id and not self._table.is_closed:
                with _GcDisabled():
                    start_watch(self._table, list(self.frames.values()))
        except Exception:
            pass  # The error would be printed as the program's. The next capture releases the orphans anyway.


class Probe:
    def __init__(self) -> None:
        self._table = IdentityTable()
        # By the key of a Variables row's request, the request that finds the row's value at later pauses.
        self._row_requests: dict[int, dict[str, Any]] = {}
        self._pauses_by_thread: dict[str, Any] = {}
        # How many times the probe has released objects that may still be alive, which then lose their serial numbers.
        self._loss_count = 0
        # A cancelled capture may still be running in another thread.
        self._lock = RLock()
        self._exit_hooks: ExitHooks | None = None
        self._session_hook_removers = hook_session_end(self._end_session)

    def handle(self, request: dict[str, Any]) -> str:
        command = request["command"]
        if command == "release":
            self._release()
            return ""
        if command == "close":
            self._close()
            return ""
        try:
            thread = SuspendedThread(request["frameId"])
            pause = self._enter_pause(thread)
            if command == "names":
                return f'{{"names":{_quote_all(Scope(thread.frame).list_names())}}}'
            if command == "source":
                return self._find_source(request["id"], pause)
            # The remaining commands are "start", which begins a capture, and "step", which asks for its next slice.
            outcomes = self._start_walk(request, thread, pause) if command == "start" else []
            return f'{{"outcomes":[{",".join(outcomes)}],"losses":{self._loss_count},{self._take_slice(pause)}}}'
        except ResumedError:
            return '{"resumed":true}'

    def _release(self) -> None:
        with self._lock:
            self._loss_count += len(self._table.strong.serials) > 0
            self._table.strong.clear()

    def _close(self) -> None:
        """Releases everything and removes the hooks. A second caller waits, so that an exit cannot interrupt this."""
        with self._lock:
            self._table.close()
            if self._exit_hooks is not None:
                self._exit_hooks.remove()
                self._exit_hooks = None
            while self._session_hook_removers:
                self._session_hook_removers.pop()()

    def _end_session(self) -> None:
        """Cleans up unasked, because the client is gone and the program may keep running, as a Jupyter kernel does."""
        self._close()
        uninstall_probes()

    def _end_session_in_child(self) -> None:
        # The thread that held the lock may not exist in a forked child.
        self._lock = RLock()
        self._end_session()

    def _find_source(self, serial: int, pause: PauseState) -> str:
        with self._lock:
            function = self._table.find_object(serial, pause.strong)
        try:
            file, line = _source_location_of(function)
        except UserError as error:
            return f'{{"failure":{quote(error.args[0])}}}'
        return f'{{"file":{quote(file)},"line":{line}}}'

    def _enter_pause(self, thread: SuspendedThread) -> PauseState:
        """Finds or creates the state of the thread's current pause, and stops the thread's drop watch."""
        self._pauses_by_thread = {key: weak for key, weak in self._pauses_by_thread.items() if weak() is not None}
        pause: PauseState | None = self._pauses_by_thread.get(thread.id, lambda: None)()
        if pause is None:
            pause = PauseState(self._table)
            thread.keep_until_resumed(pause)
            self._pauses_by_thread[thread.id] = ref(pause)
        pause.frames.update((id(frame), frame) for frame in (thread.frame, *stop_watch(thread.frame)))
        return pause

    def _start_walk(self, request: dict[str, Any], thread: SuspendedThread, pause: PauseState) -> list[str]:
        """Returns a JSON value for each root request: how many roots it produced, or why it failed."""
        table = self._table
        with self._lock:
            if not request["holds"]:
                table.strong.clear()
            elif self._exit_hooks is None:
                self._exit_hooks = ExitHooks(table.release_orphans, self._end_session_in_child)
            if not pause.has_swept:
                pause.has_swept = True
                with _GcDisabled():
                    table.sweep()
        strong = table.strong if request["holds"] else pause.strong
        resolver = RootResolver(thread, table, strong, self._row_requests)
        roots: list[Root] = []
        outcomes = []
        for root_request in request["roots"]:
            depends_on_frame = root_request["kind"] in ("expression", "locals")
            key = (root_request["serial"], id(thread.frame) if depends_on_frame else 0)
            if key not in pause.resolved_roots:
                try:
                    pause.resolved_roots[key] = resolver.resolve(root_request)
                except UserError as error:
                    pause.resolved_roots[key] = error.args[0]
            result = pause.resolved_roots[key]
            if type(result) is list:
                roots += result
                outcomes.append(str(len(result)))
            else:
                name = self._row_requests.get(root_request["key"], root_request)["name"]
                roots.append(Root(name, "unreadable", result))
                outcomes.append(quote(str(result)))
        with self._lock:
            pause.walk = Walk(SliceWriter(table, strong), roots, request["maxObjects"], request["open"], thread.frame)
        return outcomes

    def _take_slice(self, pause: PauseState) -> str:
        """Continues the walk, and returns its progress and its next slice as members of a JSON object."""
        walk = pause.walk
        if walk is None:
            raise ResumedError
        writer = walk.writer
        with self._lock, _GcDisabled():
            walk.fill_slice()
            progress = f'"isDone":{"true" if walk.is_done else "false"},"reached":{len(writer.objects)}'
            members = f'{progress},"strings":{_quote_all(writer.strings)},"records":{writer.records}'
            writer.start_slice()
        if walk.is_done:
            pause.walk = None
        return members


class _GcDisabled:
    """Stops the probe's allocations from starting a garbage collection, which would run the program's finalizers."""

    def __enter__(self) -> None:
        self._was_enabled = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_enabled:
            gc.enable()


def _source_location_of(value: Any) -> tuple[str, int]:
    if value is MISSING:
        raise UserError("This function was not captured at this pause. Capture again first.")
    # Methods, functions and code objects cannot be subclassed, so reading their attributes is safe.
    while type(value) is MethodType:
        value = value.__func__
    code = value.__code__ if type(value) is FunctionType else value
    if is_instance(code, type):
        raise UserError("A class has no code object to say where it is. Open it, and go to one of its functions.")
    if type(code) is not CodeType:
        raise UserError("This function is not written in Python, so it has no source.")
    file = to_exact_str(code.co_filename)
    if file.startswith("<") and file.endswith(">"):
        raise UserError(f"This function was compiled from {file}, which is not a file.")
    return to_editor_path(file), code.co_firstlineno


def _quote_all(texts: list[str]) -> str:
    return f"[{','.join(map(quote, texts))}]"

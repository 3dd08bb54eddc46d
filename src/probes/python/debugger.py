"""All that the probe knows of the inside of pydevd, the part of debugpy that runs in the program."""

from __future__ import annotations

import sys
from types import FunctionType
from typing import Any, Callable

from .reflect import MISSING, full_name_of
from .replacements import precede

# The packages of the debugger, and of the probe. Their objects lead to the session's secrets, and to the walk itself.
_PACKAGES = frozenset(
    "debugpy pydevd _pydev_bundle _pydevd_bundle _pydevd_frame_eval _pydevd_sys_monitoring identity_graph".split()
)
# What the debugger writes on each of the program's threads.
THREAD_WORKINGS = frozenset("additional_info stop_reason __pydevd_id__ _tracer _top_level_thread_tracer".split())
# The name under which src/debuggers/python/expressions.ts keeps the probes in pydevd's module.
_PROBES = "_identity_graph"


class Resumed(Exception):
    """The pause that was asked about is over."""


class Suspension:
    """One thread's pause. The debugger holds every object that it has shown, until the thread resumes."""

    def __init__(self, frame_id: int) -> None:
        manager = sys.modules["pydevd"].get_global_debugger().suspended_frames_manager
        thread = manager.get_thread_id_for_variable_reference(_address_of(frame_id))
        self._tracker = manager.get_frame_tracker(thread)
        if self._tracker is None:
            raise Resumed
        self.thread: str = thread
        self.frame = self.shown(frame_id)

    def shown(self, reference: int) -> Any:
        """The object behind a `variablesReference`, or MISSING."""
        return self._at(_address_of(reference))

    def has_shown(self, value: object) -> bool:
        return self._at(id(value)) is value

    def keep(self, value: object) -> None:
        """Holds a value for exactly as long as this pause lasts."""
        self._tracker.obtain_as_variable("", value)

    def _at(self, address: int | None) -> Any:
        try:
            return self._tracker.get_variable(address).value
        except KeyError:
            return MISSING


def on_session_end(action: Callable[[], None]) -> list[Callable[[], None]]:
    """Runs the action when the editor disconnects or the debugger shuts down. Gives the functions that undo this.

    The debugger shuts down when its connection breaks, and at exit, after the last `atexit` handler that can pause.
    """
    debugger = sys.modules["pydevd"].get_global_debugger()
    names = ("on_disconnect", "dispose_and_kill_all_pydevd_threads")
    return [precede(debugger.__dict__, name, getattr(debugger, name), action) for name in names]


def uninstall_probes() -> None:
    sys.modules["pydevd"].__dict__.pop(_PROBES, None)


def is_debuggers_function(value: object) -> bool:
    """Whether this is a function of the debugger's or the probe's, such as their wrappers around `os.execv`."""
    return type(value) is FunctionType and _is_debuggers_namespace(value.__globals__)


def is_raised_by_program() -> bool:
    """Whether the error that the probe is handling came through the program's code, such as a signal handler."""
    traceback = sys.exc_info()[2]
    while traceback is not None and _is_debuggers_namespace(traceback.tb_frame.f_globals):
        traceback = traceback.tb_next
    return traceback is not None


def _is_debuggers_namespace(namespace: dict[str, Any]) -> bool:
    module = dict.get(namespace, "__name__")
    return type(module) is str and module.partition(".")[0] in _PACKAGES


def is_debuggers(cls: type) -> bool:
    package, dot, _ = full_name_of(cls).partition(".")
    return dot == "." and package in _PACKAGES


def is_grouping(value: object) -> bool:
    """Whether the debugger made this up to hold rows, as it does "special variables"."""
    return full_name_of(type(value)).startswith("_pydevd_bundle.")


def editor_path_of(file: str) -> str:
    """A code object's file as the editor knows it: absolute, and through the session's path mappings."""
    path, _ = sys.modules["pydevd_file_utils"].map_file_to_client(file)
    return str(path)


def _address_of(reference: int) -> int | None:
    schema = sys.modules["_pydevd_bundle._debug_adapter.pydevd_base_schema"].BaseSchema
    try:
        address: int = schema._translate_id_from_dap(reference)
    except KeyError:
        return None
    return address

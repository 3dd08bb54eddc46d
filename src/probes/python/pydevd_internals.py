"""Everything that the probe relies on inside pydevd, the part of debugpy that runs in the debugged process."""

from __future__ import annotations

import sys
from types import FunctionType
from typing import Any

from .reflection import MISSING, full_name_of

# The packages of the debugger and of the probe. Their objects lead to the session's secrets, and to the walk itself.
_DEBUGGER_PACKAGES = frozenset(
    "debugpy pydevd _pydev_bundle _pydevd_bundle _pydevd_frame_eval _pydevd_sys_monitoring identity_graph".split()
)
# The attributes that pydevd adds to each of the program's threads.
THREAD_INTERNALS = frozenset("additional_info stop_reason __pydevd_id__ _tracer _top_level_thread_tracer".split())
# pydevd calls the first when the editor disconnects. It calls the second when its connection breaks, and at exit,
# after the last `atexit` handler that can pause.
SESSION_END_METHODS = ("on_disconnect", "dispose_and_kill_all_pydevd_threads")
# The global variable of pydevd in which the client stores the installed probes.
_PROBES_VARIABLE = "_identity_graph"


class ResumedError(Exception):
    """The thread has resumed since the client sent its request."""


class SuspendedThread:
    """pydevd's record of a paused thread, which keeps every variable that it has listed until the thread resumes."""

    def __init__(self, frame_id: int) -> None:
        manager = get_debugger().suspended_frames_manager
        self.id: str = manager.get_thread_id_for_variable_reference(_address_of(frame_id))
        self._tracker = manager.get_frame_tracker(self.id)
        if self._tracker is None:
            raise ResumedError
        self.frame = self.find_variable(frame_id)

    def find_variable(self, variables_reference: int) -> Any:
        """Returns the object behind a reference of the Debug Adapter Protocol, or MISSING."""
        return self._find_by_address(_address_of(variables_reference))

    def has_listed(self, value: object) -> bool:
        return self._find_by_address(id(value)) is value

    def keep_until_resumed(self, value: object) -> None:
        self._tracker.obtain_as_variable("", value)

    def _find_by_address(self, address: int | None) -> Any:
        try:
            return self._tracker.get_variable(address).value
        except KeyError:
            return MISSING


def get_debugger() -> Any:
    return sys.modules["pydevd"].get_global_debugger()


def uninstall_probes() -> None:
    sys.modules["pydevd"].__dict__.pop(_PROBES_VARIABLE, None)


def is_debugger_function(value: object) -> bool:
    """Whether the function belongs to the debugger or the probe, as their wrappers around `os.execv` do."""
    return type(value) is FunctionType and _is_debugger_namespace(value.__globals__)


def is_raised_by_program() -> bool:
    """Whether the error that the probe is handling came through the program's code, such as a signal handler."""
    traceback = sys.exc_info()[2]
    while traceback is not None and _is_debugger_namespace(traceback.tb_frame.f_globals):
        traceback = traceback.tb_next
    return traceback is not None


def _is_debugger_namespace(namespace: dict[str, Any]) -> bool:
    module = dict.get(namespace, "__name__")
    return type(module) is str and module.partition(".")[0] in _DEBUGGER_PACKAGES


def is_debugger_class(cls: type) -> bool:
    package, dot, _ = full_name_of(cls).partition(".")
    return dot == "." and package in _DEBUGGER_PACKAGES


def is_variable_group(value: object) -> bool:
    """Whether pydevd created the value to group rows of the Variables view, as it does for "special variables"."""
    return full_name_of(type(value)).startswith("_pydevd_bundle.")


def to_editor_path(file: str) -> str:
    """Makes a code object's file name absolute, and applies the session's path mappings."""
    return str(sys.modules["pydevd_file_utils"].map_file_to_client(file)[0])


def _address_of(reference: int) -> Any:
    schema = sys.modules["_pydevd_bundle._debug_adapter.pydevd_base_schema"].BaseSchema
    try:
        return schema._translate_id_from_dap(reference)
    except KeyError:
        return None

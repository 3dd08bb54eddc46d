"""Runs before a program that the command has started. It is no part of the probe, and the editor never runs it."""

from __future__ import annotations

import sys
from os import getpid
from threading import RLock, get_ident, main_thread
from types import FrameType, TracebackType
from typing import Any

import debugpy  # type: ignore[import]

# pydevd's code for a stop at a breakpoint.
AT_BREAKPOINT = 111

debugger = sys.modules["pydevd"].get_global_debugger()
canonical_path = sys.modules["pydevd_file_utils"].canonical_normalized_path
set_suspend, wait_suspended = debugger.set_suspend, debugger.do_wait_suspend
report_error = sys.excepthook

# A forked child inherits the debugger but not its connection, so it would never be resumed.
debugged_process = getpid()
# debugpy reports threads that pause at the same moment as one pause, and resumes them all. So they take turns.
turn = RLock()
pausing: set[int] = set()


def identity_graph_pause(*_arguments: object, **_keywords: object) -> None:
    """debugpy pauses at the next line, by when a function that ends in `breakpoint()` has lost its variables.

    So it is given a next line here, and the command captures in the caller.
    """
    if getpid() == debugged_process and not is_exiting():
        with turn:
            debugpy.breakpoint()
            return


def is_exiting() -> bool:
    """debugpy cannot pause in an exit handler. If asked to, it keeps the frame, and the program's globals, for ever."""
    return get_ident() == main_thread().ident and not main_thread().is_alive()


def suspend_in_turn(*arguments: Any, **keywords: Any) -> None:
    if getpid() == debugged_process:
        if get_ident() not in pausing:
            turn.acquire()
            pausing.add(get_ident())
        set_suspend(*arguments, **keywords)


def wait_and_pass_turn(thread: object, frame: FrameType, event: str, *arguments: Any, **keywords: Any) -> None:
    if getpid() != debugged_process:
        return
    # A thread that is held for another's pause would skip a breakpoint on the line where it is held.
    if get_ident() not in pausing and event == "line" and has_breakpoint(frame):
        suspend_in_turn(thread, AT_BREAKPOINT)
    try:
        wait_suspended(thread, frame, event, *arguments, **keywords)
    finally:
        if get_ident() in pausing:
            pausing.remove(get_ident())
            # The debugger holds this while it resumes the threads one by one, which would undo a new pause.
            with debugger._main_lock:
                turn.release()


def has_breakpoint(frame: FrameType) -> bool:
    return frame.f_lineno in debugger.breakpoints.get(canonical_path(frame.f_code.co_filename), ())


def report_without_debugger(cls: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
    while traceback is not None and is_debuggers(traceback.tb_frame.f_code.co_filename):
        traceback = traceback.tb_next
    report_error(cls, error.with_traceback(traceback), traceback)


def is_debuggers(file: str) -> bool:
    return file.endswith(("runpy.py", "<frozen runpy>")) or "/debugpy/" in file.replace("\\", "/")


def keep_main_module(*_arguments: object) -> None:
    """debugpy takes the program out of `sys.modules` after its last line, where Python keeps it until shutdown.

    Its global variables would be collected as a garbage cycle, in which a file can be closed before it is flushed.
    """


def current_frames_without_cycle() -> dict[int, FrameType]:
    """Where debugpy has no compiled part, the function that calls this keeps the result, which lists its own frame.

    That garbage cycle would keep the paused frames, and so their variables, alive until the next collection.
    """
    frames = sys._current_frames()
    frames[get_ident()] = sys._getframe(2)
    return frames


thread_info: Any = sys.modules.get("_pydevd_bundle.pydevd_additional_thread_info_regular")
if thread_info is not None:
    thread_info._current_frames = current_frames_without_cycle
runner = sys.modules.get("_pydevd_bundle.pydevd_runpy")
if runner is not None:
    runner._TempModule.__exit__ = keep_main_module
debugger.set_suspend, debugger.do_wait_suspend = suspend_in_turn, wait_and_pass_turn
sys.breakpointhook = identity_graph_pause
sys.excepthook = report_without_debugger

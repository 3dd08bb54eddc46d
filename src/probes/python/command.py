"""Patches debugpy for the `identity-graph` command, so that every pause is captured and the program exits normally.

The command runs this file before the program starts. It is not part of the probe, and the editor never runs it.
"""

from __future__ import annotations

import sys
from os import getpid
from threading import RLock, get_ident, main_thread
from types import FrameType, TracebackType
from typing import Any

import debugpy  # type: ignore[import]

# pydevd's stop reason for a breakpoint.
CMD_SET_BREAK = 111

debugger = sys.modules["pydevd"].get_global_debugger()
canonical_path = sys.modules["pydevd_file_utils"].canonical_normalized_path
original_set_suspend, original_wait_suspend = debugger.set_suspend, debugger.do_wait_suspend
original_excepthook = sys.excepthook

# A forked child inherits the debugger but not its connection, so it would never be resumed.
debugged_pid = getpid()
# debugpy reports threads that pause at the same moment as one pause, and resumes them all. So they pause in turn.
pause_lock = RLock()
paused_threads: set[int] = set()


def identity_graph_pause(*_args: object, **_kwargs: object) -> None:
    """Implements `breakpoint()`. debugpy pauses at the next line, which may be after the calling function has returned.

    So this function supplies a next line, its `return`, and the command captures in the caller's frame.
    """
    if getpid() == debugged_pid and not is_exiting():
        with pause_lock:
            debugpy.breakpoint()
            return


def is_exiting() -> bool:
    """debugpy cannot pause in an exit handler. If asked to, it leaks the frame and the program's globals."""
    return get_ident() == main_thread().ident and not main_thread().is_alive()


def set_suspend_with_lock(*args: Any, **kwargs: Any) -> None:
    if getpid() == debugged_pid:
        if get_ident() not in paused_threads:
            pause_lock.acquire()
            paused_threads.add(get_ident())
        original_set_suspend(*args, **kwargs)


def wait_suspend_and_unlock(thread: object, frame: FrameType, event: str, *args: Any, **kwargs: Any) -> None:
    if getpid() != debugged_pid:
        return
    # A thread that is suspended for another thread's pause would otherwise skip a breakpoint on its current line.
    if get_ident() not in paused_threads and event == "line" and has_breakpoint(frame):
        set_suspend_with_lock(thread, CMD_SET_BREAK)
    try:
        original_wait_suspend(thread, frame, event, *args, **kwargs)
    finally:
        if get_ident() in paused_threads:
            paused_threads.remove(get_ident())
            # pydevd holds this lock while it resumes the threads one by one, which would undo a new pause.
            with debugger._main_lock:
                pause_lock.release()


def has_breakpoint(frame: FrameType) -> bool:
    return frame.f_lineno in debugger.breakpoints.get(canonical_path(frame.f_code.co_filename), ())


def print_program_error(cls: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
    while traceback is not None and is_debugger_file(traceback.tb_frame.f_code.co_filename):
        traceback = traceback.tb_next
    original_excepthook(cls, error.with_traceback(traceback), traceback)


def is_debugger_file(file: str) -> bool:
    return file.endswith(("runpy.py", "<frozen runpy>")) or "/debugpy/" in file.replace("\\", "/")


def keep_main_module(*_args: object) -> None:
    """Does nothing. debugpy would take the program out of `sys.modules` after its last line, and not at shutdown.

    The program's globals would then be collected as a cycle, in which a file can be closed before it is flushed.
    """


def current_frames_without_cycle() -> dict[int, FrameType]:
    """Replaces `sys._current_frames` for pure-Python debugpy, whose caller keeps a result that lists its own frame.

    That reference cycle would keep the paused frames, and so their variables, alive until the next collection.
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
debugger.set_suspend, debugger.do_wait_suspend = set_suspend_with_lock, wait_suspend_and_unlock
sys.breakpointhook = identity_graph_pause
sys.excepthook = print_program_error

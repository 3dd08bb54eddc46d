"""Hooks on the ways in which a process can end or be copied.

An object that only the probe keeps alive must die before any of them. Otherwise a file that the program has dropped
is never flushed (`os._exit`, `exec`), is flushed twice (`fork`), or is flushed after the code that reads it (`atexit`).
The end of the debug session, which every orderly exit passes through, is hooked in debugger.py.
"""

from __future__ import annotations

import atexit
import os
import sys
from _functools import partial  # type: ignore[import]
from types import BuiltinFunctionType
from typing import Any, Callable

from .debugger import is_debuggers_function
from .replacements import precede

# These leave the process without running any exit handler. The other `exec` functions of `os` call the last two.
_ABRUPT_ENDINGS = ("_exit", "abort", "execv", "execve")


class Endings:
    def __init__(self, before_ending: Callable[[], None], in_forked_child: Callable[[], None]) -> None:
        # Fork handlers cannot be removed, and `atexit.unregister` would run `__eq__` on the program's handlers.
        # A `partial` can be emptied instead, and then keeps nothing of the probe alive.
        self._handlers: list[Any] = [partial(before_ending), partial(in_forked_child)]
        before, in_child = self._handlers
        # A mock in the place of either function would count our call as the program's.
        if type(atexit.__dict__.get("register")) is BuiltinFunctionType:
            atexit.register(before)
        if type(os.__dict__.get("register_at_fork")) is BuiltinFunctionType:
            os.register_at_fork(before=before, after_in_child=in_child)
        # These run as soon as the main program has ended, before the interpreter waits for the other threads.
        self._after_main: list[Any] = sys.modules["threading"].__dict__.get("_threading_atexits", [])
        self._after_main.append(before)
        originals = [(name, os.__dict__.get(name)) for name in _ABRUPT_ENDINGS]
        # A function that the program has replaced, as with a mock, must stay the object that the program put there.
        self._undos = [
            precede(os.__dict__, name, original, before_ending)
            for name, original in originals
            if type(original) is BuiltinFunctionType or is_debuggers_function(original)
        ]

    def remove(self) -> None:
        for undo in self._undos:
            undo()
        self._after_main[:] = [handler for handler in self._after_main if handler is not self._handlers[0]]
        for handler in self._handlers:
            handler.__setstate__((tuple, (), None, None))

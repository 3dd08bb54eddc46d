"""Hooks that run before the process exits, forks or calls `exec`, and when the debug session ends.

An object that only the probe keeps alive must be released first. Otherwise a file that the program has dropped is
never flushed (`os._exit`, `exec`), is flushed twice (`fork`), or is flushed after the code that reads it (`atexit`).
"""

from __future__ import annotations

import atexit
import os
import sys
from _functools import partial  # type: ignore[import]
from types import BuiltinFunctionType
from typing import Any, Callable

from .pydevd_internals import SESSION_END_METHODS, get_debugger, is_debugger_function

# These leave the process without running any exit handler. The other `exec` functions of `os` call the last two.
_ABRUPT_EXITS = ("_exit", "abort", "execv", "execve")


class ExitHooks:
    def __init__(self, before_exit: Callable[[], None], in_forked_child: Callable[[], None]) -> None:
        # Fork handlers cannot be removed, and `atexit.unregister` would run `__eq__` on the program's handlers.
        # A `partial` can be reset to do nothing instead, and then keeps no part of the probe alive.
        self._handlers: list[Any] = [partial(before_exit), partial(in_forked_child)]
        exit_handler, child_handler = self._handlers
        # If the program has mocked either function, the mock would count the probe's call as the program's.
        if type(atexit.__dict__.get("register")) is BuiltinFunctionType:
            atexit.register(exit_handler)
        if type(os.__dict__.get("register_at_fork")) is BuiltinFunctionType:
            os.register_at_fork(before=exit_handler, after_in_child=child_handler)
        # These handlers run as soon as the main program ends, before the interpreter waits for the other threads.
        self._threading_atexits: list[Any] = sys.modules["threading"].__dict__.get("_threading_atexits", [])
        self._threading_atexits.append(exit_handler)
        originals = [(name, os.__dict__.get(name)) for name in _ABRUPT_EXITS]
        # A function that the program has replaced, as with a mock, must remain the object that the program put there.
        self._removers = [
            _install_wrapper(os.__dict__, name, original, before_exit)
            for name, original in originals
            if type(original) is BuiltinFunctionType or is_debugger_function(original)
        ]

    def remove(self) -> None:
        for remove_wrapper in self._removers:
            remove_wrapper()
        self._threading_atexits[:] = [other for other in self._threading_atexits if other is not self._handlers[0]]
        for handler in self._handlers:
            handler.__setstate__((tuple, (), None, None))


def hook_session_end(hook: Callable[[], None]) -> list[Callable[[], None]]:
    """Calls `hook` when the debug session ends, as it does at any orderly exit. Returns functions that undo this."""
    debugger = get_debugger()
    return [_install_wrapper(debugger.__dict__, name, getattr(debugger, name), hook) for name in SESSION_END_METHODS]


def _install_wrapper(namespace: Any, name: str, original: Any, hook: Callable[[], None]) -> Callable[[], None]:
    """Sets `namespace[name]` to a wrapper that calls `hook` and then `original`. Returns a function that removes it."""
    hooks = [hook]

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        for active_hook in hooks:
            try:
                active_hook()
            except Exception:
                pass  # The original must still run. `os._exit`, for example, may neither return nor raise.
        return original(*args, **kwargs)

    def remove() -> None:
        # Other code may have kept the wrapper, or wrapped it in turn. From here on it only forwards calls.
        hooks.clear()
        if namespace.get(name) is wrapper:
            namespace[name] = original

    # `pickle` finds a function by these names.
    wrapper.__name__ = wrapper.__qualname__ = name
    wrapper.__module__ = namespace.get("__name__", __name__)
    namespace[name] = wrapper
    return remove

"""Lists the variables that are visible in one frame, and evaluates expressions there."""

from __future__ import annotations

import sys
from types import CodeType, FrameType, MethodType
from typing import Any

from .instance_dict import attributes_of
from .reflection import MISSING, name_of


class Scope:
    def __init__(self, frame: FrameType, *, is_global: bool = False) -> None:
        self._frame = frame
        # This is a copy, so that an assignment in an expression does not change the frame.
        self._locals = {} if is_global else dict(frame.f_locals)

    def list_locals(self) -> list[tuple[str, Any]]:
        return _list_variables(self._locals, self._frame.f_locals is self._frame.f_globals)

    def list_names(self) -> list[str]:
        """Returns the names of the local variables, and then those of the global ones."""
        variables = self.list_locals() + _list_variables(self._frame.f_globals, True)
        return list(dict.fromkeys(name for name, _ in variables))

    def get_variable(self, name: str) -> Any:
        for namespace in (self._locals, self._frame.f_globals, self._frame.f_builtins):
            value = dict.get(namespace, name, MISSING)
            if value is not MISSING:
                return value
        raise NameError(f"name '{name}' is not defined")

    def mangle(self, name: str) -> str:
        """Applies private name mangling, so that `self.__x` means what it means in the frame's own code."""
        if not name.startswith("__") or name.endswith("__") or name in self._locals:
            return name
        code = self._frame.f_code
        for mangled in code.co_names + code.co_varnames:
            if mangled.startswith("_") and mangled.endswith(name):
                return mangled
        return f"_{name_of(type(self._locals['self'])).lstrip('_')}{name}" if "self" in self._locals else name

    def evaluate(self, expression: str) -> Any:
        """Evaluates any expression, side effects included. safe_eval.py is the harmless alternative."""
        code = compile(expression, "<expression>", "eval", dont_inherit=True)
        code = code.replace(co_names=tuple(map(self.mangle, code.co_names)))
        if any(type(constant) is CodeType for constant in code.co_consts):
            # Under `eval`, a lambda or a comprehension sees only the globals, so the locals are merged into them.
            return eval(code, {**self._frame.f_globals, **self._locals})
        return eval(code, self._frame.f_globals, self._locals.copy())


def _list_variables(namespace: dict[str, Any], is_top_level: bool) -> list[tuple[str, Any]]:
    hidden = _ipython_variables_of(namespace) if is_top_level else {}
    return [
        (name, value)
        for name, value in list(dict.items(namespace))
        if _is_user_variable(name, is_top_level) and hidden.get(name, MISSING) is not value
    ]


def _ipython_variables_of(namespace: dict[str, Any]) -> dict[str, Any]:
    """Returns the globals that IPython adds, such as `In`, with their values, since the user may reassign them."""
    get_ipython = dict.get(namespace, "get_ipython")
    if type(get_ipython) is not MethodType:
        return {}
    hidden = dict.get(attributes_of(get_ipython.__self__), "user_ns_hidden")
    # The kernel starts the debugger by running an import among the same globals.
    return {**hidden, "debugpy": sys.modules.get("debugpy")} if type(hidden) is dict else {}


def _is_user_variable(name: object, is_top_level: bool) -> bool:
    """Excludes the names that the debugger or the compiler adds, and those that every module has."""
    if type(name) is not str or not name.isidentifier() or name.startswith(("__pydevd_", "_pydev_")):
        return False
    return not (is_top_level and name.startswith("__") and name.endswith("__"))

"""The variables of one frame."""

from __future__ import annotations

import sys
from types import CodeType, FrameType, MethodType
from typing import Any

from .instance_dict import dict_reader_of
from .reflect import MISSING, name_of


class Scope:
    def __init__(self, frame: FrameType, *, is_global: bool = False) -> None:
        self._frame = frame
        # A copy, so that nothing that an expression assigns is left in the frame.
        self._locals = {} if is_global else dict(frame.f_locals)

    def local_variables(self) -> list[tuple[str, Any]]:
        return _variables_in(self._locals, self._frame.f_locals is self._frame.f_globals)

    def names(self) -> list[str]:
        """Innermost first."""
        variables = self.local_variables() + _variables_in(self._frame.f_globals, True)
        return list(dict.fromkeys(name for name, _ in variables))

    def variable(self, name: str) -> Any:
        for namespace in (self._locals, self._frame.f_globals, self._frame.f_builtins):
            value = dict.get(namespace, name, MISSING)
            if value is not MISSING:
                return value
        raise NameError(f"name '{name}' is not defined")

    def mangle(self, name: str) -> str:
        """`self.__x` as the method's own code means it."""
        if not name.startswith("__") or name.endswith("__") or name in self._locals:
            return name
        code = self._frame.f_code
        for used in code.co_names + code.co_varnames:
            if used.startswith("_") and used.endswith(name):
                return used
        return f"_{name_of(type(self._locals['self'])).lstrip('_')}{name}" if "self" in self._locals else name

    def evaluate(self, expression: str) -> Any:
        """Runs whatever the expression says."""
        code = compile(expression, "<expression>", "eval", 0, True)
        code = code.replace(co_names=tuple(map(self.mangle, code.co_names)))
        if any(type(constant) is CodeType for constant in code.co_consts):
            # A lambda or a comprehension sees only global variables.
            return eval(code, {**self._frame.f_globals, **self._locals})
        return eval(code, self._frame.f_globals, self._locals.copy())


def _variables_in(namespace: dict[str, Any], is_top_level: bool) -> list[tuple[str, Any]]:
    hidden = _ipython_variables(namespace) if is_top_level else {}
    return [
        (name, value)
        for name, value in list(dict.items(namespace))
        if _is_variable(name, is_top_level) and hidden.get(name, MISSING) is not value
    ]


def _ipython_variables(namespace: dict[str, Any]) -> dict[str, Any]:
    """What IPython has put among a notebook's globals, such as `In` and `_1`. The user may reassign such a name."""
    get_ipython = dict.get(namespace, "get_ipython")
    if type(get_ipython) is not MethodType:
        return {}
    shell = get_ipython.__self__
    dict_of = dict_reader_of(type(shell))
    hidden = None if dict_of is None else dict.get(dict_of(shell), "user_ns_hidden")
    # The kernel starts the debugger by running an import among the same globals.
    return {**hidden, "debugpy": sys.modules.get("debugpy")} if type(hidden) is dict else {}


def _is_variable(name: object, is_top_level: bool) -> bool:
    """Not the debugger's, nor the compiler's, nor what every module has."""
    if type(name) is not str or not name.isidentifier() or name.startswith(("__pydevd_", "_pydev_")):
        return False
    return not (is_top_level and name.startswith("__") and name.endswith("__"))

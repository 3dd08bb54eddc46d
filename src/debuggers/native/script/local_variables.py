"""Chooses which of a frame's variables are graphed as its locals."""

from __future__ import annotations

import re

import lldb

from .roots import held_by
from .shapes import Json, Types

RANGE_LOOP_VARIABLE = re.compile(r"__(for_|(range|begin|end)\d+$)")
NO_LINE = "Clang gives this structured binding no line, so it may not be initialised yet. If it is, graph it by name"


def local_roots(types: Types, frame: lldb.SBFrame) -> list[Json]:
    """Outermost first. Of two with one name, only the inner one can be meant."""
    options = lldb.SBVariablesOptions()
    options.SetIncludeArguments(True)
    options.SetIncludeLocals(True)
    options.SetInScopeOnly(True)
    # Clang marks the names bound to the parts of a pair or a tuple as artificial, and LLDB would leave them out.
    options.SetIncludeRuntimeSupportValues(True)
    variables = list(frame.GetVariables(options))
    # GCC lists a lambda's captures as artificial variables with no line, and they are set from the start.
    is_gcc_lambda = any(variable.GetName() == "__closure" for variable in variables)
    roots: dict[str, Json] = {}
    for index, variable in enumerate(variables):
        name = variable.GetName()
        if not name or RANGE_LOOP_VARIABLE.match(name) or is_yet_to_come(frame, variable):
            continue
        is_artificial = variable.IsRuntimeSupportValue()
        # The compiler's own variables, such as the length of a variable-length array, have reserved names.
        if is_artificial and name.startswith(("_", ".")):
            continue
        if not is_artificial or is_gcc_lambda or line_of(variable) or is_bound(frame, variables, index):
            roots[name] = {"name": name, **held_by(types, variable)}
        elif not any(is_yet_to_come(frame, earlier) for earlier in variables[:index]):
            roots[name] = {"name": name, "unreadable": NO_LINE}
    return list(roots.values())


def line_of(variable: lldb.SBValue) -> int:
    return int(variable.GetDeclaration().GetLine())


def is_yet_to_come(frame: lldb.SBFrame, variable: lldb.SBValue) -> bool:
    """A C or C++ block lists its variables from its start, while they hold whatever the stack held."""
    here, declared = frame.GetLineEntry(), variable.GetDeclaration()
    is_local = variable.GetValueType() == lldb.eValueTypeVariableLocal
    return bool(is_local and declared.GetFileSpec() == here.GetFileSpec() and declared.GetLine() > here.GetLine() > 0)


def is_bound(frame: lldb.SBFrame, variables: list[lldb.SBValue], index: int) -> bool:
    """Whether the neighbours of a structured binding, in the order of declaration, show that it has been reached.

    It has if it belongs to a range-based loop, or if the next variable that has a line is not below the paused line.
    """
    for earlier in reversed(variables[:index]):
        if RANGE_LOOP_VARIABLE.match(earlier.GetName() or ""):
            return True
        if line_of(earlier):
            break
    following = next((later for later in variables[index:] if line_of(later)), None)
    return following is not None and not is_yet_to_come(frame, following)

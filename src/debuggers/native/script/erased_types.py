"""Recovers the type that a `std::function` or a `std::any` has erased.

Such a holder points at code that was instantiated for the erased type, so the code's symbol names that type. A name
is not enough to find a lambda, which has none in the debug information. But the library has helper functions that
were instantiated for the same type, and each has a variable of that type. Their return types and their classes would
not do, since LLDB takes two classes of one name for the same, and compilers give many lambdas one name.
"""

from __future__ import annotations

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import lldb

from .members import bare
from .memory import UnreadableError
from .shapes import Types
from .type_names import template_arguments

NOT_FOUND = "the type of what it holds cannot be found. Build the code that stored it with -g -O0"


class Erasure(NamedTuple):
    """How one holder of one library erases a type."""

    # The class templates whose code the holder points at, each with the index of the argument that is the type.
    managers: tuple[tuple[str, int], ...]
    # Matches the class templates that the helpers belong to, whose first argument is the type.
    helper_class: str
    helpers: tuple[str, ...]
    # The helpers' pointer or reference to the type.
    variable: str


class Erased(NamedTuple):
    type: lldb.SBType
    name: str
    # The symbols of the helpers that were instantiated for it.
    helpers: str


def erased_type(types: Types, erasure: Erasure, code: int) -> Erased:
    manager = types.target.ResolveLoadAddress(code)
    symbol = manager.GetSymbol().GetName() or ""
    names = [found[index] for template, index in erasure.managers if (found := template_arguments(symbol, template))]
    if not names:
        raise UnreadableError(NOT_FOUND if manager.GetModule().IsValid() else "it may not be initialised yet")
    helpers = helpers_by_type(types, erasure, str(manager.GetModule().GetFileSpec())).get(names[0], [])
    # Two source files may each have a local type of this name.
    helpers = [each for each in helpers if each.GetCompileUnit() == manager.GetCompileUnit()] or helpers
    for helper in helpers:
        for variable in helper.GetFunction().GetBlock().GetVariables(types.target, True, True, False):
            if variable.GetName() == erasure.variable:
                held = bare(bare(variable.GetType()).GetPointeeType())
                # A helper that stores a function pointer may take the function itself.
                held = held.GetPointerType() if held.IsFunctionType() else held
                return Erased(held, names[0], " ".join(each.GetSymbol().GetName() for each in helpers))
    raise UnreadableError(NOT_FOUND)


@lru_cache(maxsize=64)
def helpers_by_type(types: Types, erasure: Erasure, module_path: str) -> dict[str, list[lldb.SBAddress]]:
    module = types.target.FindModule(lldb.SBFileSpec(module_path))
    helpers: dict[str, list[lldb.SBAddress]] = defaultdict(list)
    for name in erasure.helpers:
        for found in module.FindFunctions(name, lldb.eFunctionNameTypeBase | lldb.eFunctionNameTypeMethod):
            symbol = found.GetSymbol()
            # A helper that was inlined has no symbol of its own, and is found in that of its caller.
            is_own = re.search(rf">::{name}\b", symbol.GetName() or "")
            if is_own and (arguments := template_arguments(symbol.GetName(), erasure.helper_class)):
                helpers[arguments[0]].append(symbol.GetStartAddress())
    return helpers

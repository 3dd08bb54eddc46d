"""Finds static data members, and other variables with a qualified name.

LLDB's evaluator misses most of those that GCC describes, so they are looked up among the global variables.
"""

from __future__ import annotations

import re

import lldb

from .members import class_and_ancestors
from .type_names import cpp_name

MAX_MATCHES = 100_000
# A data member in LLDB's description of a class, such as `static Port *all[2];`. A constant is left out, unless it is
# a smart pointer, whose target can still change.
DECLARATION = re.compile(r"^    static (?!const (?![\w:]*_ptr<))[^=\n]*?(\w+)(?:\[\d*\])*;$", re.MULTILINE)


def normalize(name: str) -> str:
    """Evens out how the names of types and symbols differ: in spaces, ABI tags, number suffixes and `const` order."""
    name = re.sub(r"\[abi:\w+\]|(?<=\d)[uUlL]+\b", "", cpp_name(name))
    return re.sub(r"\s", "", re.sub(r"\bconst ([\w: ]+?)(?= ?[*&,>])", r"\1 const", name)).removeprefix("::")


def find_globals(target: lldb.SBTarget, name: str) -> dict[str, lldb.SBValue]:
    """The variables with this unqualified name, by their normalized full names."""
    found = target.FindGlobalVariables(name, MAX_MATCHES)
    # A declaration may be listed beside the definition. Only the definition has an address, so it has to win.
    definitions_last = sorted(found, key=lambda each: bool(each.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS))
    return {normalize(each.GetName()): each for each in definitions_last}


def find_static_member(target: lldb.SBTarget, type_: lldb.SBType, name: str) -> lldb.SBValue | None:
    variables = find_globals(target, name)
    full_names = (normalize(f"{owner.GetName()}::{name}") for owner in class_and_ancestors(type_))
    return next((variables[each] for each in full_names if each in variables), None)


def mutable_static_members(target: lldb.SBTarget, type_: lldb.SBType) -> dict[str, lldb.SBValue]:
    """Leaves out those of library classes. LLDB lists static members only in the text that describes a class."""
    owners = [owner for owner in class_and_ancestors(type_) if not owner.GetName().startswith(("std::", "__"))]
    names = [found[1] for owner in owners for found in DECLARATION.finditer(str(owner))]
    members = ((name, find_static_member(target, type_, name)) for name in names)
    return {name: variable for name, variable in members if variable is not None and not is_in_system_header(variable)}


def is_in_system_header(variable: lldb.SBValue) -> bool:
    folder = variable.GetDeclaration().GetFileSpec().GetDirectory() or ""
    return re.search(r"/usr/(local/)?include\b|^/opt/homebrew/", folder) is not None


def find_variable_in_scope(frame: lldb.SBFrame, qualified: str) -> lldb.SBValue | None:
    """Looks a name up from the paused function outwards, as C++ does."""
    target, wanted = frame.GetThread().GetProcess().GetTarget(), normalize(qualified)
    scope, _, name = qualified.rpartition("::")
    variables = find_globals(target, name)
    if qualified.startswith("::") and wanted in variables:
        return variables[wanted]
    prefixes = [full.removesuffix(wanted) for full in variables if f"::{full}".endswith(f"::{wanted}")]
    function = cpp_name(frame.GetFunctionName() or "")
    # The name of a function template starts with its return type, so its scope may start after any space.
    starts = [normalize(function[space.end() :]) for space in re.finditer(r"^| ", function.partition("(")[0])]
    enclosing = [prefix for prefix in prefixes if any(start.startswith(prefix) for start in starts)]
    if enclosing and (scope or max(enclosing)):
        return variables[max(enclosing, key=len) + wanted]
    if not scope:
        return None
    # The scope may be an alias, or a class that inherits the member.
    owner = target.FindFirstType(scope)
    inherited = find_static_member(target, owner, name) if owner.IsValid() else None
    # A single other match is assumed to be visible through a `using namespace`.
    return variables[prefixes[0] + wanted] if inherited is None and len(prefixes) == 1 else inherited

"""Static data members, and other variables with a qualified name.

LLDB's evaluator misses most of those that GCC describes, so they are looked up among the global variables.
"""

from __future__ import annotations

import re

import lldb

from .members import bare, bases_of
from .type_names import cpp_name

MOST_NAMESAKES = 100_000
# A data member in LLDB's description of a class, such as `static Port *all[2];`. A constant is left out, unless it is
# a smart pointer, whose target can still change.
DECLARATION = re.compile(r"^    static (?!const (?![\w:]*_ptr<))[^=\n]*?(\w+)(?:\[\d*\])*;$", re.MULTILINE)


def comparable(name: str) -> str:
    """A type's name and a symbol's name differ in spaces, tags, the suffixes of numbers and the place of `const`."""
    name = re.sub(r"\[abi:\w+\]|(?<=\d)[uUlL]+\b", "", cpp_name(name))
    return re.sub(r"\s", "", re.sub(r"\bconst ([\w: ]+?)(?= ?[*&,>])", r"\1 const", name)).removeprefix("::")


def namesakes(target: lldb.SBTarget, name: str) -> dict[str, lldb.SBValue]:
    """The variables with this unqualified name, by their full names."""
    found = target.FindGlobalVariables(name, MOST_NAMESAKES)
    # A declaration may be listed beside the definition, which alone has an address, and so must win.
    by_address = sorted(found, key=lambda each: bool(each.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS))
    return {comparable(each.GetName()): each for each in by_address}


def with_bases(type_: lldb.SBType) -> list[lldb.SBType]:
    """Nearest first, which is the order in which their names hide each other."""
    classes = [bare(type_)]
    for each in classes:
        classes += [bare(base.GetType()) for base in bases_of(each)]
    return classes


def static_member(target: lldb.SBTarget, type_: lldb.SBType, name: str) -> lldb.SBValue | None:
    variables = namesakes(target, name)
    names = (comparable(f"{owner.GetName()}::{name}") for owner in with_bases(type_))
    return next((variables[each] for each in names if each in variables), None)


def static_members(target: lldb.SBTarget, type_: lldb.SBType) -> dict[str, lldb.SBValue]:
    """The mutable ones of the program's own classes. LLDB lists them only in the text that describes a class."""
    owners = [owner for owner in with_bases(type_) if not owner.GetName().startswith(("std::", "__"))]
    names = [found[1] for owner in owners for found in DECLARATION.finditer(str(owner))]
    members = ((name, static_member(target, type_, name)) for name in names)
    return {name: variable for name, variable in members if variable is not None and not is_installed(variable)}


def is_installed(variable: lldb.SBValue) -> bool:
    """Whether a header of an installed library declares it."""
    folder = variable.GetDeclaration().GetFileSpec().GetDirectory() or ""
    return re.search(r"/usr/(local/)?include\b|^/opt/homebrew/", folder) is not None


def variable_in_scope(frame: lldb.SBFrame, qualified: str) -> lldb.SBValue | None:
    """Looks a name up from the paused function outwards, as C++ does."""
    target, wanted = frame.GetThread().GetProcess().GetTarget(), comparable(qualified)
    scope, _, name = qualified.rpartition("::")
    variables = namesakes(target, name)
    if qualified.startswith("::") and wanted in variables:
        return variables[wanted]
    prefixes = [full.removesuffix(wanted) for full in variables if f"::{full}".endswith(f"::{wanted}")]
    function = cpp_name(frame.GetFunctionName() or "")
    # The name of a function template starts with its return type.
    starts = [comparable(function[space.end() :]) for space in re.finditer(r"^| ", function.partition("(")[0])]
    enclosing = [prefix for prefix in prefixes if any(start.startswith(prefix) for start in starts)]
    if enclosing and (scope or max(enclosing)):
        return variables[max(enclosing, key=len) + wanted]
    if not scope:
        return None
    # The scope may be an alias, or a class that inherits the member.
    owner = target.FindFirstType(scope)
    inherited = static_member(target, owner, name) if owner.IsValid() else None
    # A single other match is taken to come from a `using namespace`.
    return variables[prefixes[0] + wanted] if inherited is None and len(prefixes) == 1 else inherited

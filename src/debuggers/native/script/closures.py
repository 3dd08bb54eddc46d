"""The types of lambdas, which have no names, and the templates that are instantiated with them."""

from __future__ import annotations

import re
from functools import lru_cache

import lldb

from .members import arguments_of, bare, fields_of
from .shapes import Types
from .type_names import template_arguments

CONFUSED = "LLDB confuses its type with that of another lambda from the same function. Give one a function of its own"


def is_closure(types: Types, type_: lldb.SBType) -> bool:
    """Clang describes a lambda as an unnamed class, and GCC as an unnamed struct whose members have a prefix."""
    name = type_.GetName()
    if types.is_rust:
        return re.search(r"^[^<]*\{closure_env#\d+\}(<|$)", name) is not None
    # LLDB names an unnamed class after the first typedef of it that it meets, but not in its description.
    if name != "(unnamed struct)" and not re.fullmatch(r"\(unnamed class\)|\w+", name):
        return False
    if type_.GetTypeClass() == lldb.eTypeClassClass:
        return re.match(r"class +\{", str(type_)) is not None
    has_prefixes = all((field.GetName() or "").startswith("__") for field in fields_of(type_))
    return bool(name == "(unnamed struct)" and has_prefixes)


def is_confused(types: Types, type_: lldb.SBType) -> bool:
    """Whether LLDB has one type for several instantiations of a template, such as `Guard<lambda>`.

    GCC gives all the lambdas of a function one name, and LLDB merges classes of one name and size, so that one
    lambda would be read as another. The symbols of the classes' methods still differ, while `this` has one type.
    """
    name = type_.GetName()
    if "(unnamed " not in name.partition("<")[2] and not any(is_closure(types, each) for each in arguments_of(type_)):
        return False
    instantiations = instantiations_of(types, name.partition("<")[0].rpartition("::")[2])
    return len([each for each in instantiations if each == type_]) > 1


@lru_cache(maxsize=256)
def instantiations_of(types: Types, template: str) -> list[lldb.SBType]:
    """The type of `this` in each class that the template gives for a lambda."""
    found: dict[tuple[str, ...], lldb.SBType] = {}
    pattern = f"(^|[ :]){re.escape(template)}<.*(lambda|[$]_).*>::"
    for method in types.target.FindGlobalFunctions(pattern, 0, lldb.eMatchTypeRegex):
        symbol = method.GetSymbol()
        arguments = tuple(template_arguments(symbol.GetName() or "", template))
        if arguments and arguments not in found:
            block = symbol.GetStartAddress().GetFunction().GetBlock()
            for variable in block.GetVariables(types.target, True, False, False):
                owner = bare(variable.GetType().GetPointeeType())
                if variable.GetName() == "this" and re.match(rf"[^<]*\b{re.escape(template)}<", owner.GetName()):
                    found[arguments] = owner
    return list(found.values())

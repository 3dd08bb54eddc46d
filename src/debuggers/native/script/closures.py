"""Recognises the types of lambdas, which have no names, and the templates that are instantiated with them."""

import re
from functools import lru_cache

import lldb

from .decoder import TypeRegistry
from .members import fields_of, pointee_of, template_name_of, type_arguments
from .type_names import parse_template_arguments

MERGED_LAMBDAS = (
    "LLDB confuses its type with that of another lambda from the same function. Give one a function of its own"
)


def is_closure(types: TypeRegistry, type_: lldb.SBType) -> bool:
    """Clang describes a lambda as an unnamed class, and GCC as an unnamed struct whose members have a prefix."""
    name = type_.GetName()
    if types.is_rust:
        return re.search(r"^[^<]*\{closure_env#\d+\}(<|$)", name) is not None
    # LLDB names an unnamed class after the first typedef of it that it meets, but leaves it unnamed in its description.
    if name != "(unnamed struct)" and not re.fullmatch(r"\(unnamed class\)|\w+", name):
        return False
    if type_.GetTypeClass() == lldb.eTypeClassClass:
        return re.match(r"class +\{", str(type_)) is not None
    has_prefixes = all((field.GetName() or "").startswith("__") for field in fields_of(type_))
    return bool(name == "(unnamed struct)" and has_prefixes)


def has_merged_lambdas(types: TypeRegistry, type_: lldb.SBType) -> bool:
    """Whether LLDB has one type for several instantiations of a template, such as `Guard<lambda>`.

    GCC gives all the lambdas of a function one name, and LLDB merges classes of one name and size, so that one
    lambda would be read as another. The sign is that methods with different symbols have the same type of `this`.
    """
    has_unnamed_argument = "(unnamed " in type_.GetName().partition("<")[2]
    if not has_unnamed_argument and not any(is_closure(types, each) for each in type_arguments(type_)):
        return False
    instantiations = lambda_instantiations(types, template_name_of(type_).rpartition("::")[2])
    return len([each for each in instantiations if each == type_]) > 1


@lru_cache(maxsize=256)
def lambda_instantiations(types: TypeRegistry, template: str) -> list[lldb.SBType]:
    """The type of `this` in each instantiation of the template with a lambda."""
    by_arguments: dict[tuple[str, ...], lldb.SBType] = {}
    pattern = f"(^|[ :]){re.escape(template)}<.*(lambda|[$]_).*>::"
    for method in types.target.FindGlobalFunctions(pattern, 0, lldb.eMatchTypeRegex):
        symbol = method.GetSymbol()
        arguments = tuple(parse_template_arguments(symbol.GetName() or "", template))
        if arguments and arguments not in by_arguments:
            block = symbol.GetStartAddress().GetFunction().GetBlock()
            for variable in block.GetVariables(types.target, True, False, False):
                owner = pointee_of(variable.GetType())
                if variable.GetName() == "this" and re.match(rf"[^<]*\b{re.escape(template)}<", owner.GetName()):
                    by_arguments[arguments] = owner
    return list(by_arguments.values())

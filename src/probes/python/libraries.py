"""Tells what a library keeps on a class or an object from what the program has put there."""

from __future__ import annotations

import os
import sys
from opcode import opmap
from types import CodeType, FunctionType, ModuleType
from typing import Any, Iterable

from .reflect import definitions_of, flags_of, module_name_of, mro_of, native_attribute, qualified_name_of

STANDARD_LIBRARY = "the standard library"
HEAP_TYPE = 1 << 9

_STANDARD_FOLDER = (os.__dict__.get("__file__") or "\0").rpartition(os.sep)[0] or "\0"
_STORE_ATTR = opmap["STORE_ATTR"]


def library_of(cls: type) -> str | None:
    """The name of the installed package that defines the class, STANDARD_LIBRARY, or None if the program does."""
    name = module_name_of(cls) or ""
    module = sys.modules.get(name)
    namespace = native_attribute(ModuleType, "__dict__", module) if issubclass(type(module), ModuleType) else {}
    # A class that a library makes for the program, as `make_dataclass` does, names a module that does not have it.
    if name == "__main__" or (flags_of(cls) & HEAP_TYPE and qualified_name_of(cls).partition(".")[0] not in namespace):
        return None
    file = namespace.get("__file__")
    if type(file) is not str:
        return STANDARD_LIBRARY if name in sys.builtin_module_names else None
    if "site-packages" in file or "dist-packages" in file:
        return name.partition(".")[0]
    return STANDARD_LIBRARY if file.startswith(_STANDARD_FOLDER) else None


def library_attributes(cls: type) -> frozenset[str]:
    """The names that the libraries among a class's bases define, or that their methods assign."""
    names: set[str] = set()
    for base in mro_of(cls):
        if library_of(base) is not None:
            definitions = definitions_of(base)
            names.update(definitions, *map(assigned_attributes, code_of(definitions.values())))
    return frozenset(names)


def code_of(definitions: Iterable[Any]) -> list[CodeType]:
    """The code of those definitions that are methods written in Python."""
    unwrapped = [it.__func__ if type(it) is classmethod or type(it) is staticmethod else it for it in definitions]
    return [function.__code__ for function in unwrapped if type(function) is FunctionType]


def assigned_attributes(code: CodeType) -> list[str]:
    instructions = zip(code.co_code[::2], code.co_code[1::2])
    return [code.co_names[argument] for operation, argument in instructions if operation == _STORE_ATTR]

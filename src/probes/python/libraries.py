"""Distinguishes the classes and attributes that a library defines from those that the program defines."""

from __future__ import annotations

import os
import sys
from opcode import opmap
from types import CodeType, FunctionType, ModuleType
from typing import Any, Iterable

from .reflection import class_dict_of, flags_of, get_native_attribute, is_instance, module_name_of, mro_of
from .reflection import qualified_name_of

STANDARD_LIBRARY = "the standard library"
# Py_TPFLAGS_HEAPTYPE, which marks a class that was created at run time.
HEAP_TYPE = 1 << 9

# No path starts with a null character, so nothing matches if the folder is unknown.
_STANDARD_LIBRARY_FOLDER = (os.__dict__.get("__file__") or "\0").rpartition(os.sep)[0] or "\0"
_STORE_ATTR = opmap["STORE_ATTR"]


def library_of(cls: type) -> str | None:
    """Returns the installed package that defines the class, or STANDARD_LIBRARY, or None if the program defines it."""
    name = module_name_of(cls) or ""
    module = sys.modules.get(name)
    namespace = get_native_attribute(ModuleType, "__dict__", module) if is_instance(module, ModuleType) else {}
    # A class that a library creates for the program, as `make_dataclass` does, names a module that does not have it.
    if name == "__main__" or (flags_of(cls) & HEAP_TYPE and qualified_name_of(cls).partition(".")[0] not in namespace):
        return None
    file = namespace.get("__file__")
    if type(file) is not str:
        return STANDARD_LIBRARY if name in sys.builtin_module_names else None
    if "site-packages" in file or "dist-packages" in file:
        return name.partition(".")[0]
    return STANDARD_LIBRARY if file.startswith(_STANDARD_LIBRARY_FOLDER) else None


def library_attributes_of(cls: type) -> frozenset[str]:
    """Returns the names that the library classes among the bases define, or that their methods assign."""
    names: set[str] = set()
    for base in mro_of(cls):
        if library_of(base) is not None:
            definitions = class_dict_of(base)
            names.update(definitions, *map(assigned_attributes_of, code_objects_of(definitions.values())))
    return frozenset(names)


def code_objects_of(members: Iterable[Any]) -> list[CodeType]:
    """Returns the code of those members of a class that are methods written in Python."""
    unwrapped = [item.__func__ if type(item) is classmethod or type(item) is staticmethod else item for item in members]
    return [function.__code__ for function in unwrapped if type(function) is FunctionType]


def assigned_attributes_of(code: CodeType) -> list[str]:
    instructions = zip(code.co_code[::2], code.co_code[1::2])
    return [code.co_names[argument] for opcode, argument in instructions if opcode == _STORE_ATTR]

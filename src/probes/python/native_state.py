"""Tells whether a class stores more in its instances than Python code can have put there."""

from __future__ import annotations

import sys
from types import MemberDescriptorType

from .instance_dict import MANAGED_DICT
from .reflect import (
    definitions_of,
    dict_offset_of,
    flags_of,
    full_name_of,
    inherited,
    item_size_of,
    module_name_of,
    mro_of,
    size_of,
    weak_offset_of,
)

POINTER_SIZE = 8 if sys.maxsize > 2**32 else 4

# Native classes whose members, or the reader of whose base, say all that there is to say.
_TRANSPARENT = frozenset(
    "builtins.range builtins.slice builtins.property builtins.staticmethod builtins.classmethod builtins.super "
    "builtins.module builtins.builtin_method collections.defaultdict functools.partial re.Pattern types.GenericAlias "
    "types.UnionType typing.Union string.templatelib.Template string.templatelib.Interpolation".split()
)
_base_of = inherited(type, "__base__").__get__


def has_hidden_state(cls: type, unread: list[type]) -> bool:
    """`unread` are the class and those of its bases that no reader accounts for."""
    is_numpy_scalar = module_name_of(cls) == "numpy" and "numpy.generic" in map(full_name_of, mro_of(cls))
    return not is_numpy_scalar and any(map(_adds_hidden_state, unread))


def _adds_hidden_state(cls: type) -> bool:
    """Whether the class makes its instances larger than those of its base, by more than slots and attributes need."""
    base = _base_of(cls)
    if base is None:
        # A native class that the interpreter has not readied yet has no base either.
        return cls is not object
    added = size_of(cls) - size_of(base) - _pointers_added(cls, base) * POINTER_SIZE
    return (added > 0 or item_size_of(cls) != item_size_of(base)) and not _is_transparent(cls)


def _pointers_added(cls: type, base: type) -> int:
    definitions = definitions_of(cls)
    # A native class's members do not count, since they may be smaller than a pointer and so hide other fields.
    members = definitions.values() if "__slots__" in definitions else ()
    slots = sum(type(member) is MemberDescriptorType and member.__objclass__ is cls for member in members)
    has_dict = dict_offset_of(cls) != 0 and dict_offset_of(base) == 0 and not flags_of(cls) & MANAGED_DICT
    return slots + has_dict + (weak_offset_of(cls) > 0 and weak_offset_of(base) == 0)


def _is_transparent(cls: type) -> bool:
    """Also the built-in exceptions, and native named tuples such as `os.stat_result`."""
    return (
        full_name_of(cls) in _TRANSPARENT
        or (module_name_of(cls) == "builtins" and issubclass(cls, BaseException))
        or (issubclass(cls, tuple) and "n_sequence_fields" in definitions_of(cls))
    )

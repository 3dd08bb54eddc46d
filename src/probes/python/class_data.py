"""Finds the mutable data that instances reach on their class, such as a list that they all append to.

Behaviour (methods, descriptors, nested classes), constants and the machinery of libraries are left out.
"""

from __future__ import annotations

from gc import get_referents
from types import MappingProxyType
from typing import Any

from .instance_dict import dict_reader_of
from .kinds import is_enum, kind_of
from .libraries import STANDARD_LIBRARY, assigned_attributes, code_of, library_of
from .reflect import MISSING, definitions_of, full_name_of, inherited, is_a, mro_of
from .spell import is_primitive

# A tuple of more objects than this is shown, since proving it constant at every pause would take too long.
MAX_CONSTANT_SIZE = 10_000
# Put on a class by native code or by a plain function, where no rule below can see it.
_MACHINERY = frozenset(("_abc_impl", "_field_defaults", "_sa_class_manager"))
# With their subclasses. Nothing that a program may change is reached through one of these.
_IMMUTABLE = frozenset(
    "builtins.int builtins.float builtins.complex builtins.str builtins.bytes builtins.range builtins.slice "
    "builtins.NotImplementedType datetime.date datetime.time datetime.timedelta datetime.tzinfo decimal.Decimal "
    "fractions.Fraction uuid.UUID pathlib.PurePath pathlib._local.PurePath ipaddress._IPAddressBase "
    "re.Pattern _struct.Struct Struct string.Template functools.partial operator.attrgetter operator.itemgetter "
    "operator.methodcaller types.GenericAlias types.UnionType typing.Union typing._Final typing.TypeVar "
    "typing.TypeAliasType typing.NewType numpy.dtype numpy.number numpy.bool numpy.bool_ numpy.ufunc".split()
)


class ClassData:
    """Remembers each class's data, so it lasts for one walk."""

    def __init__(self, paused_module: object) -> None:
        # Someone who has paused inside an installed package is debugging it, so its data counts as the program's.
        self._own_package = paused_module.partition(".")[0] if type(paused_module) is str else None
        self._defined: dict[int, tuple[type, dict[str, Any]]] = {}

    def reached_from(self, cls: type) -> list[tuple[str, Any]]:
        """By name, as an instance with no attributes of its own would find it."""
        reached = []
        covered: set[str] = set()
        for base in mro_of(cls):
            if id(base) not in self._defined:
                self._defined[id(base)] = base, self._defined_by(base)
            reached += [item for item in self._defined[id(base)][1].items() if item[0] not in covered]
            covered.update(definitions_of(base))
        return reached

    def _library_of(self, cls: type) -> str | None:
        library = library_of(cls)
        return None if library == self._own_package else library

    def _defined_by(self, cls: type) -> dict[str, Any]:
        library = self._library_of(cls)
        if library == STANDARD_LIBRARY:
            return {}
        data = {
            name: value
            for name, value in definitions_of(cls).items()
            if not _is_reserved(name, library is not None)
            and not (type(value) is cls and is_enum(cls))
            and _is_mutable_data(value)
        }
        if not data:
            return data
        names, packages = self._builders_of(cls)
        return {
            name: value for name, value in data.items() if name not in names and library_of(type(value)) not in packages
        }

    def _builders_of(self, cls: type) -> tuple[set[str], set[str]]:
        """A library builds a class in a metaclass or in `__init_subclass__`.

        Gives the names that such code assigns or spells out, and the installed packages that it belongs to.
        """
        hooks = [(base, "__init_subclass__") for base in mro_of(cls)[1:]]
        hooks += [(base, hook) for base in mro_of(type(cls)) for hook in ("__new__", "__init__")]
        names: set[str] = set()
        packages: set[str] = set()
        for base, hook in hooks:
            library = self._library_of(base)
            if library is not None:
                for code in code_of([definitions_of(base).get(hook)]):
                    names.update(assigned_attributes(code), (text for text in code.co_consts if type(text) is str))
                    packages.add(library)
        return names, packages - {STANDARD_LIBRARY}


def _is_reserved(name: str, is_librarys: bool) -> bool:
    """`__name__` is the language's, and `_name_` that of `enum` or `ctypes`. A library offers only its public data."""
    if is_librarys and (name.startswith("_") or name.isupper()):
        return True
    return name in _MACHINERY or (name.startswith("_") and name.endswith("_"))


def _is_mutable_data(value: object) -> bool:
    """Whether the value is no descriptor, and can change or leads to something that can."""
    if is_primitive(value) or inherited(type(value), "__get__") is not MISSING:
        return False
    pending = [value]
    seen = {id(value)}
    for current in pending:
        parts = _parts_if_immutable(current)
        if parts is None or len(pending) > MAX_CONSTANT_SIZE:
            return True
        new = {id(part): part for part in parts if not is_primitive(part) and id(part) not in seen}
        seen.update(new)
        pending += new.values()
    return False


def _parts_if_immutable(value: Any) -> list[Any] | None:
    """Functions, classes, modules and the runtime's objects count as constants with no parts."""
    cls = type(value)
    kinds = [kind for kind in map(kind_of, mro_of(cls)) if kind is not None]
    if cls is object or any(kind.is_callable or kind.label is not None for kind in kinds):
        return []
    if not is_enum(cls) and any(full_name_of(base) in _IMMUTABLE for base in mro_of(cls)):
        return []
    if cls is MappingProxyType:
        (mapping,) = get_referents(value)
        return list(dict.values(mapping)) if is_a(mapping, dict) else None
    if is_a(value, tuple) or is_a(value, frozenset) or is_enum(cls) or _is_frozen_dataclass(cls):
        dict_of = dict_reader_of(cls)
        attributes = {} if dict_of is None else dict_of(value)
        return [part for part in get_referents(value) if part is not attributes] + list(dict.values(attributes))
    return None


def _is_frozen_dataclass(cls: type) -> bool:
    options = inherited(cls, "__dataclass_params__")
    return full_name_of(type(options)) == "dataclasses._DataclassParams" and options.frozen is True

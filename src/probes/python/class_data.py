"""Finds class data: the mutable class attributes that instances share, such as a list that they all append to.

Behaviour (methods, descriptors, nested classes), constants and the bookkeeping of libraries are left out.
"""

from __future__ import annotations

from gc import get_referents
from types import MappingProxyType
from typing import Any

from .formatting import is_primitive
from .instance_dict import attributes_of
from .libraries import STANDARD_LIBRARY, assigned_attributes_of, code_objects_of, library_of
from .reflection import MISSING, class_dict_of, find_in_mro, full_name_of, has_base_named, is_instance, mro_of
from .type_handlers import handler_of

# A value made of more objects than this counts as mutable, since checking it at every pause would take too long.
MAX_CONSTANT_SIZE = 10_000
# Libraries set these from native code or from a plain function, where `_inspect_class_hooks` cannot find them.
_LIBRARY_BOOKKEEPING = frozenset(("_abc_impl", "_field_defaults", "_sa_class_manager"))
# An instance of one of these classes, or of a subclass, leads to nothing that a program is meant to change.
_IMMUTABLE_CLASSES = frozenset(
    "builtins.int builtins.float builtins.complex builtins.str builtins.bytes builtins.range builtins.slice "
    "builtins.NotImplementedType datetime.date datetime.time datetime.timedelta datetime.tzinfo decimal.Decimal "
    "fractions.Fraction uuid.UUID pathlib.PurePath pathlib._local.PurePath ipaddress._IPAddressBase "
    "re.Pattern _struct.Struct Struct string.Template functools.partial operator.attrgetter operator.itemgetter "
    "operator.methodcaller types.GenericAlias types.UnionType typing.Union typing._Final typing.TypeVar "
    "typing.TypeAliasType typing.NewType numpy.dtype numpy.number numpy.bool numpy.bool_ numpy.ufunc".split()
)


class ClassDataFinder:
    """Caches the data of each class, so each walk needs a new finder."""

    def __init__(self, paused_module: object) -> None:
        # A user who has paused inside an installed package is debugging it, so its data counts as the program's.
        self._debugged_package = paused_module.partition(".")[0] if type(paused_module) is str else None
        self._cache: dict[int, tuple[type, dict[str, Any]]] = {}

    def find(self, cls: type) -> list[tuple[str, Any]]:
        """Returns the names and values that an instance with no attributes of its own would inherit."""
        data = []
        shadowed: set[str] = set()
        for base in mro_of(cls):
            if id(base) not in self._cache:
                self._cache[id(base)] = base, self._own_data_of(base)
            data += [item for item in self._cache[id(base)][1].items() if item[0] not in shadowed]
            shadowed.update(class_dict_of(base))
        return data

    def _library_of(self, cls: type) -> str | None:
        library = library_of(cls)
        return None if library == self._debugged_package else library

    def _own_data_of(self, cls: type) -> dict[str, Any]:
        library = self._library_of(cls)
        if library == STANDARD_LIBRARY:
            return {}
        data = {
            name: value
            for name, value in class_dict_of(cls).items()
            if not _is_reserved(name, library is not None)
            and not (type(value) is cls and has_base_named(cls, "enum.Enum"))
            and _is_mutable_data(value)
        }
        if not data:
            return data
        names, packages = self._inspect_class_hooks(cls)
        return {
            name: value for name, value in data.items() if name not in names and library_of(type(value)) not in packages
        }

    def _inspect_class_hooks(self, cls: type) -> tuple[set[str], set[str]]:
        """Returns the names that a library's metaclass or `__init_subclass__` assigns or quotes, and their packages."""
        hooks = [(base, "__init_subclass__") for base in mro_of(cls)[1:]]
        hooks += [(base, hook) for base in mro_of(type(cls)) for hook in ("__new__", "__init__")]
        names: set[str] = set()
        packages: set[str] = set()
        for base, hook in hooks:
            library = self._library_of(base)
            if library is not None:
                for code in code_objects_of([class_dict_of(base).get(hook)]):
                    names.update(assigned_attributes_of(code), (text for text in code.co_consts if type(text) is str))
                    packages.add(library)
        return names, packages - {STANDARD_LIBRARY}


def _is_reserved(name: str, is_library_class: bool) -> bool:
    if is_library_class and (name.startswith("_") or name.isupper()):
        return True
    # Names like `__name__` belong to the language, and names like `_name_` to `enum` or `ctypes`.
    return name in _LIBRARY_BOOKKEEPING or (name.startswith("_") and name.endswith("_"))


def _is_mutable_data(value: object) -> bool:
    """Whether the value is not a descriptor, and either can change or leads to something that can."""
    if is_primitive(value) or find_in_mro(type(value), "__get__") is not MISSING:
        return False
    queue = [value]
    seen = {id(value)}
    for current in queue:
        parts = _immutable_parts_of(current)
        if parts is None or len(queue) > MAX_CONSTANT_SIZE:
            return True
        discovered = {id(part): part for part in parts if not is_primitive(part) and id(part) not in seen}
        seen.update(discovered)
        queue += discovered.values()
    return False


def _immutable_parts_of(value: Any) -> list[Any] | None:
    """Returns None for a mutable value. Functions, classes, modules and the runtime's objects count as having none."""
    cls = type(value)
    handlers = [handler for handler in map(handler_of, mro_of(cls)) if handler is not None]
    if cls is object or any(handler.is_callable or handler.unopened_summary is not None for handler in handlers):
        return []
    is_enum = has_base_named(cls, "enum.Enum")
    if not is_enum and any(full_name_of(base) in _IMMUTABLE_CLASSES for base in mro_of(cls)):
        return []
    if cls is MappingProxyType:
        (mapping,) = get_referents(value)
        return list(dict.values(mapping)) if is_instance(mapping, dict) else None
    if is_instance(value, tuple) or is_instance(value, frozenset) or is_enum or _is_frozen_dataclass(cls):
        attributes = attributes_of(value)
        return [part for part in get_referents(value) if part is not attributes] + list(dict.values(attributes))
    return None


def _is_frozen_dataclass(cls: type) -> bool:
    options = find_in_mro(cls, "__dataclass_params__")
    return full_name_of(type(options)) == "dataclasses._DataclassParams" and options.frozen is True

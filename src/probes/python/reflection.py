"""Inspects classes and objects in ways that no overridden method and no metaclass can intercept."""

from __future__ import annotations

import sys
from types import GetSetDescriptorType, MemberDescriptorType, MethodDescriptorType, ModuleType, WrapperDescriptorType
from typing import Any, Callable

# The result of a look-up that finds nothing, since None may be the program's own value.
MISSING = object()

_TYPE: Any = type.__dict__
basic_size_of: Callable[[type], int] = _TYPE["__basicsize__"].__get__
item_size_of: Callable[[type], int] = _TYPE["__itemsize__"].__get__
flags_of: Callable[[type], int] = _TYPE["__flags__"].__get__
dict_offset_of: Callable[[type], int] = _TYPE["__dictoffset__"].__get__
weakref_offset_of: Callable[[type], int] = _TYPE["__weakrefoffset__"].__get__

_NATIVE_DESCRIPTORS = (GetSetDescriptorType, MemberDescriptorType, MethodDescriptorType, WrapperDescriptorType)


def mro_of(cls: type) -> tuple[type, ...]:
    # A native class may be in use before `PyType_Ready` has run on it. Its `__mro__` and `__dict__` are None till then.
    return _TYPE["__mro__"].__get__(cls) or (cls, object)


def to_exact_str(text: str) -> str:
    """Copies an instance of a subclass of `str`, which may override any method, to a plain string."""
    return "".join((text, ""))


def is_instance(value: object, cls: type) -> bool:
    """Replaces `isinstance`, which would ask the value for its `__class__`. `cls` must have no metaclass."""
    return issubclass(type(value), cls)


def name_of(cls: type) -> str:
    return to_exact_str(_TYPE["__name__"].__get__(cls))


def qualified_name_of(cls: type) -> str:
    return to_exact_str(_TYPE["__qualname__"].__get__(cls))


def module_name_of(cls: type) -> str | None:
    try:
        module = _TYPE["__module__"].__get__(cls)
    except AttributeError:
        return None
    return module if type(module) is str else None


def full_name_of(cls: type) -> str:
    module = module_name_of(cls)
    return name_of(cls) if module is None else f"{module}.{name_of(cls)}"


def has_base_named(cls: type, full_name: str) -> bool:
    """Tests for a subclass by name, so that the probe need not import the base class's module."""
    return full_name in map(full_name_of, mro_of(cls))


def class_dict_of(cls: type) -> dict[str, Any]:
    """Returns a copy of the class's own `__dict__`, with only the keys that are plain strings."""
    definitions = _TYPE["__dict__"].__get__(cls) or {}
    return {name: value for name, value in list(definitions.items()) if type(name) is str}


def find_in_mro(cls: type, name: str) -> Any:
    """Returns the nearest definition of a name on the class or its bases, or MISSING."""
    for base in mro_of(cls):
        definition = class_dict_of(base).get(name, MISSING)
        if definition is not MISSING:
            return definition
    return MISSING


def is_native(descriptor: object) -> bool:
    return any(type(descriptor) is native for native in _NATIVE_DESCRIPTORS)


def get_native_attribute(base: type, name: str, value: object) -> Any:
    """Gets an attribute or a bound method as the value's native base class defines it, ignoring any override."""
    descriptor = _TYPE["__dict__"].__get__(base)[name]
    if not is_native(descriptor):
        raise TypeError(f"{name_of(base)}.{name} is not native")
    return descriptor.__get__(value)


def get_module_globals() -> dict[int, Any]:
    """Returns the `__dict__` of each loaded module, keyed by the dict's address."""
    modules = [module for module in list(sys.modules.values()) if is_instance(module, ModuleType)]
    namespaces = [get_native_attribute(ModuleType, "__dict__", module) for module in modules]
    return {id(namespace): namespace for namespace in namespaces}

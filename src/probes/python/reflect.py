"""Questions about classes and objects that no override and no metaclass can intercept."""

from __future__ import annotations

import sys
from types import GetSetDescriptorType, MemberDescriptorType, MethodDescriptorType, ModuleType, WrapperDescriptorType
from typing import Any, Callable

MISSING = object()

_TYPE: Any = type.__dict__
size_of: Callable[[type], int] = _TYPE["__basicsize__"].__get__
item_size_of: Callable[[type], int] = _TYPE["__itemsize__"].__get__
flags_of: Callable[[type], int] = _TYPE["__flags__"].__get__
dict_offset_of: Callable[[type], int] = _TYPE["__dictoffset__"].__get__
weak_offset_of: Callable[[type], int] = _TYPE["__weakrefoffset__"].__get__

_NATIVE_DESCRIPTORS = (GetSetDescriptorType, MemberDescriptorType, MethodDescriptorType, WrapperDescriptorType)


def mro_of(cls: type) -> tuple[type, ...]:
    """A native class may be in use before the interpreter has readied it. It then has no order and no definitions."""
    order: tuple[type, ...] | None = _TYPE["__mro__"].__get__(cls)
    return order or (cls, object)


def plain(text: str) -> str:
    """A string, or an instance of a subclass of `str`, as a string."""
    return "".join((text, ""))


def is_a(value: object, cls: type) -> bool:
    """`isinstance` would ask the value for its `__class__`. `cls` must have no metaclass."""
    return issubclass(type(value), cls)


def name_of(cls: type) -> str:
    return plain(_TYPE["__name__"].__get__(cls))


def qualified_name_of(cls: type) -> str:
    return plain(_TYPE["__qualname__"].__get__(cls))


def module_name_of(cls: type) -> str | None:
    try:
        module = _TYPE["__module__"].__get__(cls)
    except AttributeError:
        return None
    return module if type(module) is str else None


def full_name_of(cls: type) -> str:
    module = module_name_of(cls)
    return name_of(cls) if module is None else f"{module}.{name_of(cls)}"


def definitions_of(cls: type) -> dict[str, Any]:
    """A copy of what the class itself defines."""
    definitions = _TYPE["__dict__"].__get__(cls) or {}
    return {name: value for name, value in list(definitions.items()) if type(name) is str}


def inherited(cls: type, name: str) -> Any:
    """The nearest definition of a name, or MISSING."""
    for base in mro_of(cls):
        found = definitions_of(base).get(name, MISSING)
        if found is not MISSING:
            return found
    return MISSING


def is_native(descriptor: object) -> bool:
    return any(type(descriptor) is native for native in _NATIVE_DESCRIPTORS)


def native_attribute(base: type, name: str, value: object) -> Any:
    """An attribute or a bound method of the value, as its native base class defines it."""
    descriptor = _TYPE["__dict__"].__get__(base)[name]
    if not is_native(descriptor):
        raise TypeError(f"{name_of(base)}.{name} is not native")
    return descriptor.__get__(value)


def module_namespaces() -> dict[int, Any]:
    """The global variables of each loaded module, by address."""
    modules = [module for module in list(sys.modules.values()) if is_a(module, ModuleType)]
    namespaces = [native_attribute(ModuleType, "__dict__", module) for module in modules]
    return {id(namespace): namespace for namespace in namespaces}

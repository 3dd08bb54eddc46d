"""Works out how to read the instances of a class. A walk does this once for each class that it meets."""

from __future__ import annotations

import sys
from types import FunctionType, MemberDescriptorType
from typing import Any

from .formatting import is_primitive, truncate
from .instance_dict import MANAGED_DICT, attributes_of, dict_reader_of
from .libraries import assigned_attributes_of, code_objects_of, library_attributes_of, library_of
from .read_collections import named_tuple_fields_of, read_named_tuple
from .reflection import MISSING, basic_size_of, class_dict_of, dict_offset_of, find_in_mro, flags_of, full_name_of
from .reflection import has_base_named, is_instance, is_native, item_size_of, module_name_of, mro_of, name_of
from .reflection import weakref_offset_of
from .type_handlers import TypeHandler, handler_of

POINTER_SIZE = 8 if sys.maxsize > 2**32 else 4

_DEFAULT_HANDLER = TypeHandler()
_SPECIAL_MEMBERS = ("__dict__", "__weakref__", "__dictoffset__", "__weaklistoffset__", "__vectorcalloffset__")
# The attributes that `enum` sets on each member, besides its name and value.
_ENUM_INTERNALS = frozenset(("__objclass__", "_sort_order_", "_inverted_"))
# Native classes whose whole state is visible through their members or through the reader of a base class.
_TRANSPARENT_CLASSES = frozenset(
    "builtins.range builtins.slice builtins.property builtins.staticmethod builtins.classmethod builtins.super "
    "builtins.module builtins.builtin_method collections.defaultdict functools.partial re.Pattern types.GenericAlias "
    "types.UnionType typing.Union string.templatelib.Template string.templatelib.Interpolation".split()
)
_base_of = find_in_mro(type, "__base__").__get__


class ClassInfo:
    def __init__(self, cls: type) -> None:
        # The walk caches this object by the class's address, which this reference keeps from being reused.
        self.cls = cls
        self.name = truncate(name_of(cls))
        self.supports_weakref = weakref_offset_of(cls) != 0
        handlers = ((base, handler) for base in mro_of(cls) for handler in [handler_of(base)] if handler)
        self.base, self.handler = next(handlers, (object, _DEFAULT_HANDLER))
        self.read = self.handler.read
        self.hidden_attributes = _ENUM_INTERNALS if has_base_named(cls, "enum.Enum") else self.handler.hidden_attributes
        self.read_dict = None if self.base is type else dict_reader_of(cls)
        self.slots: list[tuple[str, Any]] = []
        # A getter is listed if the instance has an attribute of its name (True), has none (False), or always (None).
        self.getters: list[tuple[str, bool | None]] = []
        # The names of the attributes whose values a descriptor stores in itself, and not in the instance.
        self.stored_in_descriptor: list[str] = []
        # A reader covers the base class that it is registered for, and all the bases of that class.
        handled = {id(base) for base in mro_of(self.base)} if self.read else {id(object)}
        unhandled = [base for base in mro_of(cls) if id(base) not in handled]
        self._collect_descriptors(unhandled)
        if self.base is tuple and cls is not tuple:
            self._choose_tuple_reader()
        is_numpy_scalar = module_name_of(cls) == "numpy" and has_base_named(cls, "numpy.generic")
        # An opaque instance has native state that no field shows.
        self.is_opaque = not is_numpy_scalar and any(map(_adds_native_state, unhandled))
        self.runtime_attributes = library_attributes_of(cls) if self.handler.shows_added_attributes else None
        # The walk fills in these two. The digest distinguishes the class from earlier classes of the same name.
        self.class_data: list[tuple[str, Any]] = []
        self.digest: str | None = None

    def _collect_descriptors(self, classes: list[type]) -> None:
        seen: set[str] = set()
        for base in classes:
            slots = []
            for name, definition in class_dict_of(base).items():
                if type(definition) is MemberDescriptorType:
                    if definition.__objclass__ is base and definition.__name__ == name and name not in _SPECIAL_MEMBERS:
                        # A slot that a subclass shadows cannot be reached by its name, so it gets one that is no path.
                        slots.append((f"‹{name_of(base)}.{name}›" if name in seen else name, definition))
                elif name not in seen and name not in ("__class__", "__dict__") and is_getter(definition):
                    self._add_getter(name, definition)
                seen.add(name)
            self.slots[:0] = slots

    def _add_getter(self, name: str, getter: object) -> None:
        if _stores_values_in_itself(getter):
            self.stored_in_descriptor.append(name)
            self.getters.append((name, None))
        else:
            # A cached property is replaced by its result. Another descriptor matters only if it shadows an attribute.
            self.getters.append((name, None if is_instance(getter, property) else not _is_cached_property(getter)))

    def _choose_tuple_reader(self) -> None:
        names = named_tuple_fields_of(self.cls)
        if self.slots:
            # A native named tuple, such as `time.struct_time`, has a slot for each field.
            self.read = None
        elif names is not None:
            fields = names
            self.read = lambda writer, value, base: read_named_tuple(fields, writer, value, base)


def is_getter(definition: object) -> bool:
    """Whether the definition is a property, a cached property, or a data descriptor that is written in Python."""
    if is_instance(definition, property) or _is_cached_property(definition):
        return True
    cls = type(definition)
    if cls is FunctionType or is_primitive(definition) or is_native(definition):
        return False
    return is_instance(find_in_mro(cls, "__get__"), FunctionType) and find_in_mro(cls, "__set__") is not MISSING


def _is_cached_property(definition: object) -> bool:
    return full_name_of(type(definition)) == "functools.cached_property"


def _stores_values_in_itself(descriptor: object) -> bool:
    """Whether the `__set__` of a program's descriptor assigns one of the descriptor's attributes, or uses its dict."""
    setters = code_objects_of([find_in_mro(type(descriptor), "__set__")])
    if not setters or library_of(type(descriptor)) is not None:
        return False
    assigned = assigned_attributes_of(setters[0])
    return any(
        name in assigned or is_instance(value, dict) or full_name_of(type(value)) == "weakref.WeakKeyDictionary"
        for name, value in list(dict.items(attributes_of(descriptor)))
        if type(name) is str and name in setters[0].co_names
    )


def _adds_native_state(cls: type) -> bool:
    """Whether instances are larger than those of the base class by more than Python code could have made them."""
    base = _base_of(cls)
    if base is None:
        # Besides `object`, a native class has no base until `PyType_Ready` has run on it.
        return cls is not object
    extra_size = basic_size_of(cls) - basic_size_of(base) - _count_added_pointers(cls, base) * POINTER_SIZE
    return (extra_size > 0 or item_size_of(cls) != item_size_of(base)) and not _is_transparent(cls)


def _count_added_pointers(cls: type, base: type) -> int:
    """Counts the pointers that the class adds to an instance for `__slots__`, `__dict__` and `__weakref__`."""
    definitions = class_dict_of(cls)
    # A native class's members do not count, since they may be smaller than a pointer and so hide other fields.
    members = definitions.values() if "__slots__" in definitions else ()
    slot_count = sum(type(member) is MemberDescriptorType and member.__objclass__ is cls for member in members)
    adds_dict = dict_offset_of(cls) != 0 and dict_offset_of(base) == 0 and not flags_of(cls) & MANAGED_DICT
    return slot_count + adds_dict + (weakref_offset_of(cls) > 0 and weakref_offset_of(base) == 0)


def _is_transparent(cls: type) -> bool:
    is_built_in_exception = module_name_of(cls) == "builtins" and issubclass(cls, BaseException)
    is_native_named_tuple = issubclass(cls, tuple) and "n_sequence_fields" in class_dict_of(cls)
    return full_name_of(cls) in _TRANSPARENT_CLASSES or is_built_in_exception or is_native_named_tuple

"""What all instances of a class have in common, worked out once in a walk."""

from __future__ import annotations

from types import FunctionType, MemberDescriptorType
from typing import Any

from .containers import field_names_of, read_named_tuple
from .instance_dict import dict_reader_of
from .kinds import Kind, is_enum, kind_of
from .libraries import assigned_attributes, code_of, library_attributes, library_of
from .native_state import has_hidden_state
from .reflect import MISSING, definitions_of, full_name_of, inherited, is_a, is_native, mro_of, name_of, weak_offset_of
from .spell import is_primitive, shorten

_PLAIN = Kind()
_BOOKKEEPING = ("__dict__", "__weakref__", "__dictoffset__", "__weaklistoffset__", "__vectorcalloffset__")
# What `enum` writes on each member, beside its name and value.
_ENUM_WORKINGS = frozenset(("__objclass__", "_sort_order_", "_inverted_"))


class Layout:
    def __init__(self, cls: type) -> None:
        # Holding the class keeps its address its own.
        self.cls = cls
        self.name = shorten(name_of(cls))
        self.takes_weak = weak_offset_of(cls) != 0
        self.base, self.kind = next(
            ((base, kind) for base in mro_of(cls) for kind in [kind_of(base)] if kind), (object, _PLAIN)
        )
        self.read = self.kind.read
        self.hidden = _ENUM_WORKINGS if is_enum(cls) else self.kind.hidden
        self.dict_of = None if self.base is type else dict_reader_of(cls)
        self.slots: list[tuple[str, Any]] = []
        # Each with when it is listed: only if the instance has an attribute of its name, only if not, or always.
        self.getters: list[tuple[str, bool | None]] = []
        # The attributes whose values are stored in their descriptors, and not in the instance.
        self.stored_outside: list[str] = []
        # The reader of a native base accounts for that class and its own bases.
        described = {id(base) for base in mro_of(self.base)} if self.read else {id(object)}
        added = [base for base in mro_of(cls) if id(base) not in described]
        self._read_definitions(added)
        if self.base is tuple and cls is not tuple:
            self._name_tuple_fields()
        self.is_opaque = has_hidden_state(cls, added)
        self.runtime_attributes = library_attributes(cls) if self.kind.is_runtime else None
        # The walk fills these in: the data that instances reach on the class, and what tells it from its namesakes.
        self.class_data: list[tuple[str, Any]] = []
        self.digest: str | None = None

    def _read_definitions(self, classes: list[type]) -> None:
        seen: set[str] = set()
        for base in classes:
            slots = []
            for name, definition in definitions_of(base).items():
                if type(definition) is MemberDescriptorType:
                    if definition.__objclass__ is base and definition.__name__ == name and name not in _BOOKKEEPING:
                        # A slot that a subclass has covered cannot be reached by its name.
                        slots.append((f"‹{name_of(base)}.{name}›" if name in seen else name, definition))
                elif name not in seen and name not in ("__class__", "__dict__") and is_getter(definition):
                    is_outside = _stores_values(definition)
                    self.getters.append((name, None if is_outside else _listed_with_attribute(definition)))
                    if is_outside:
                        self.stored_outside.append(name)
                seen.add(name)
            self.slots[:0] = slots

    def _name_tuple_fields(self) -> None:
        names = field_names_of(self.cls)
        if self.slots:
            # A native named tuple, such as a time.struct_time, has a member for each field.
            self.read = None
        elif names is not None:
            fields = names
            self.read = lambda sink, value, base: read_named_tuple(fields, sink, value, base)


def is_getter(definition: object) -> bool:
    """A property, cached or not, or a descriptor of the program's that stands in front of an attribute."""
    if is_a(definition, property) or _is_cached_property(definition):
        return True
    cls = type(definition)
    if cls is FunctionType or is_primitive(definition) or is_native(definition):
        return False
    return is_a(inherited(cls, "__get__"), FunctionType) and inherited(cls, "__set__") is not MISSING


def _stores_values(descriptor: object) -> bool:
    """Whether a descriptor's `__set__` assigns an attribute of the descriptor itself, or uses a dict there."""
    cls = type(descriptor)
    setters = code_of([inherited(cls, "__set__")])
    dict_of = dict_reader_of(cls)
    if not setters or dict_of is None or library_of(cls) is not None:
        return False
    (setter,) = setters
    assigned = assigned_attributes(setter)
    return any(
        name in assigned or is_a(value, dict) or full_name_of(type(value)) == "weakref.WeakKeyDictionary"
        for name, value in list(dict.items(dict_of(descriptor)))
        if type(name) is str and name in setter.co_names
    )


def _is_cached_property(definition: object) -> bool:
    return full_name_of(type(definition)) == "functools.cached_property"


def _listed_with_attribute(getter: object) -> bool | None:
    """A cached property gives way to its result. Another descriptor matters only where it covers an attribute."""
    return None if is_a(getter, property) else not _is_cached_property(getter)

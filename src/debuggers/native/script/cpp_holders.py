"""`std::function`, `std::any` and the result of `std::bind`, each shown as a box with what it holds."""

from __future__ import annotations

import re
from typing import NamedTuple

import lldb

from .cpp_containers import payload_offset
from .erased_types import Erased, Erasure, erased_type
from .members import find, find_pointer
from .records import Record
from .scalars import Constant, digest_of
from .shapes import Json, ObjectShape, Shape, Types
from .type_names import cpp_name

LIBSTDCXX_FUNCTION = Erasure(
    (("_Function_handler", -1), ("_Base_manager", 0)), "_Base_manager", ("_M_create", "_M_init_functor"), "__f"
)
LIBCXX_FUNCTION = Erasure((("__func", 0),), "__func", ("__func",), "__f")
LIBSTDCXX_ANY = Erasure((("_Manager_(?:in|ex)ternal", 0),), "_Manager_(?:in|ex)ternal", ("_S_manage",), "__ptr")
LIBCXX_ANY = Erasure((("_(?:Small|Large)Handler", 0),), "_(?:Small|Large)Handler", ("__create",), "__ret")
# The names of the helpers that put a small value in the holder's own buffer, and not on the heap.
STORES_IN_PLACE = re.compile(r"integral_constant<bool, true>\)|::_Manager_internal<|::_SmallHandler<")
LAMBDA = re.compile(r"(?:(.*)::)?(?:'lambda\d*'.*|\{lambda.*|\$_\d+)")


class Stored(NamedTuple):
    erased: Erased
    shape: Shape
    is_in_place: bool


class Holder(Shape):
    """A `std::any`. `manager` is the offset of its pointer to code, which is null if it is empty."""

    def __init__(self, types: Types, erasure: Erasure, manager: int, storage: int) -> None:
        super().__init__(types)
        self.erasure, self.manager, self.storage = erasure, manager, storage
        self.by_code: dict[int, Stored] = {}

    def content(self, address: int) -> Json:
        if not self.memory.word(address + self.manager):
            return {"value": "empty"}
        return {"target": {"key": self.key(address)}, "embedded": True}

    def held(self, address: int) -> Json:
        held = super().held(address)
        if "target" in held:
            del held["at"]
        return held

    def read(self, address: int, room: int) -> Json:
        if not self.memory.word(address + self.manager):
            return super().read(address, room)
        return self.read_stored(*self.locate(address), room)

    def locate(self, address: int) -> tuple[Stored, int]:
        stored = self.stored_by(self.memory.word(address + self.manager))
        return stored, address + self.storage if stored.is_in_place else self.memory.word(address + self.storage)

    def stored_by(self, code: int) -> Stored:
        if code not in self.by_code:
            erased = erased_type(self.types, self.erasure, code)
            is_in_place = STORES_IN_PLACE.search(erased.helpers) is not None
            self.by_code[code] = Stored(erased, self.types.shape_of(erased.type), is_in_place)
        return self.by_code[code]

    def read_stored(self, stored: Stored, address: int, room: int) -> Json:
        return {"summary": stored.shape.name, "fields": [stored.shape.slot("internal", "held", address)]}


class Function(Holder):
    """Its fields are the captures of its lambda, or the members of its function object."""

    def read_stored(self, stored: Stored, address: int, room: int) -> Json:
        shape = stored.shape
        if not isinstance(shape, (Record, Bound)):
            return {"callable": True, "fields": [shape.slot("captured", "target", address)]}
        reading = shape.read(address, room)
        return {
            **reading,
            "callable": True,
            "summary": "std::bind" if isinstance(shape, Bound) else callable_name(stored),
            # Two lambdas of one function have one summary, and may capture the same.
            "digest": digest_of(stored.erased.name.encode()),
            "fields": [slot if "inherited" in slot else {**slot, "kind": "captured"} for slot in reading["fields"]],
            # A pointer to the function object, such as `this` during a call, leads to this box.
            "bases": [shape.key(address), *reading.get("bases", [])],
        }


class LibcxxFunction(Function):
    """It points at a polymorphic wrapper of the function object, in its own buffer or on the heap."""

    def locate(self, address: int) -> tuple[Stored, int]:
        word, wrapper = self.memory.word, self.memory.word(address + self.manager)
        # The wrapper's third virtual function, after two destructors, is `__clone`, which no two types share.
        stored = self.stored_by(word(word(wrapper) + 2 * self.memory.word_size))
        return stored, wrapper + payload_offset(self.types, 1, stored.erased.type)


def callable_name(stored: Stored) -> str:
    is_lambda = isinstance(stored.shape, Record) and stored.shape.is_closure
    if not is_lambda or not (scope := LAMBDA.fullmatch(stored.erased.name)):
        return stored.shape.name
    return f"lambda in {cpp_name(scope[1])}" if scope[1] else "lambda"


def libstdcxx_function(types: Types, type_: lldb.SBType) -> Shape:
    return Function(types, LIBSTDCXX_FUNCTION, find(type_, "_M_manager").offset, find(type_, "_M_functor").offset)


def libcxx_function(types: Types, type_: lldb.SBType) -> Shape:
    outer = find(type_, "__f_")
    return LibcxxFunction(types, LIBCXX_FUNCTION, outer.offset + find_pointer(outer.type, "__f_").offset, 0)


def any_value(types: Types, type_: lldb.SBType) -> Shape:
    manager, storage = find_pointer(type_, "_M_manager", "__h_", "__h"), find(type_, "_M_storage", "__s_", "__s")
    return Holder(types, LIBSTDCXX_ANY if manager.name == "_M_manager" else LIBCXX_ANY, manager.offset, storage.offset)


class Bound(ObjectShape):
    """What `std::bind` returns: a target to call, and a tuple of arguments."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        target, arguments = find(type_, "_M_f", "_M_fd", "__f_"), find(type_, "_M_bound_args", "__bound_args_")
        self.target, self.target_offset = types.shape_of(target.type), target.offset
        self.arguments, self.arguments_offset = types.shape_of(arguments.type), arguments.offset

    def read(self, address: int, room: int) -> Json:
        arguments = self.arguments.read(address + self.arguments_offset, room)
        fields = [{**slot, "kind": "captured", "name": f"argument {slot['name']}"} for slot in arguments["fields"]]
        target = self.target.slot("captured", "target", address + self.target_offset)
        return {**arguments, "callable": True, "fields": [target, *fields]}


def placeholder(types: Types, type_: lldb.SBType) -> Shape:
    return Constant(types, "_" + re.sub(r".*<|\D", "", type_.GetName()))

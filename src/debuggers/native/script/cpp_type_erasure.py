"""Decodes `std::function`, `std::any` and the result of `std::bind`, each as a box with what it stores.

The first two erase the stored value's type. But they point at a manager function that was instantiated for that type,
so the manager's symbol names it. A name is not enough to find a lambda, which has none in the debug information. So we
look for the library's helper functions that were instantiated for the same name, each of which has a variable of the
type. Their return types and their classes would not do, since LLDB takes two classes of one name for the same, and
compilers give many lambdas one name.
"""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import lldb

from .cpp_containers import payload_offset
from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .members import canonical, find_member, find_pointer, offset_of, pointee_of
from .memory import UnreadableError
from .scalars import Constant, digest_of
from .structs import Struct
from .type_names import cpp_name, parse_template_arguments


class ErasureScheme(NamedTuple):
    """The symbols that reveal the erased type, for one wrapper of one library."""

    # The class templates that the manager may belong to, each with the index of the argument that is the erased type.
    managers: tuple[tuple[str, int], ...]
    # Matches the class templates that the helpers belong to, whose first argument is the erased type.
    helper_class: str
    helpers: tuple[str, ...]
    # The helpers' variable that is a pointer or a reference to the erased type.
    variable: str


LIBSTDCXX_FUNCTION = ErasureScheme(
    (("_Function_handler", -1), ("_Base_manager", 0)), "_Base_manager", ("_M_create", "_M_init_functor"), "__f"
)
LIBCXX_FUNCTION = ErasureScheme((("__func", 0),), "__func", ("__func",), "__f")
LIBSTDCXX_ANY = ErasureScheme((("_Manager_(?:in|ex)ternal", 0),), "_Manager_(?:in|ex)ternal", ("_S_manage",), "__ptr")
LIBCXX_ANY = ErasureScheme((("_(?:Small|Large)Handler", 0),), "_(?:Small|Large)Handler", ("__create",), "__ret")
# Matches the symbols of the helpers that put a small value in the wrapper's own buffer, and not on the heap.
STORES_INLINE = re.compile(r"integral_constant<bool, true>\)|::_Manager_internal<|::_SmallHandler<")
LAMBDA_NAME = re.compile(r"(?:(.*)::)?(?:'lambda\d*'.*|\{lambda.*|\$_\d+)")
TYPE_NOT_FOUND = "the type of what it holds cannot be found. Build the code that stored it with -g -O0"


class ErasedType(NamedTuple):
    type: lldb.SBType
    demangled_name: str
    decoder: Decoder
    is_stored_inline: bool


def recover_type(types: TypeRegistry, scheme: ErasureScheme, manager_address: int) -> ErasedType:
    manager = types.target.ResolveLoadAddress(manager_address)
    symbol = manager.GetSymbol().GetName() or ""
    names = [args[index] for template, index in scheme.managers if (args := parse_template_arguments(symbol, template))]
    if not names:
        raise UnreadableError(TYPE_NOT_FOUND if manager.GetModule().IsValid() else "it may not be initialised yet")
    helpers = helpers_by_type(types, scheme, str(manager.GetModule().GetFileSpec())).get(names[0], [])
    # Two source files may each have a local type of this name.
    helpers = [each for each in helpers if each.GetCompileUnit() == manager.GetCompileUnit()] or helpers
    for helper in helpers:
        for variable in helper.GetFunction().GetBlock().GetVariables(types.target, True, True, False):
            if variable.GetName() == scheme.variable:
                type_ = pointee_of(canonical(variable.GetType()))
                # A helper that stores a function pointer may take the function itself.
                type_ = type_.GetPointerType() if type_.IsFunctionType() else type_
                is_inline = any(STORES_INLINE.search(each.GetSymbol().GetName()) for each in helpers)
                return ErasedType(type_, names[0], types.decoder_of(type_), is_inline)
    raise UnreadableError(TYPE_NOT_FOUND)


@lru_cache(maxsize=64)
def helpers_by_type(types: TypeRegistry, scheme: ErasureScheme, module_path: str) -> dict[str, list[lldb.SBAddress]]:
    module = types.target.FindModule(lldb.SBFileSpec(module_path))
    helpers: dict[str, list[lldb.SBAddress]] = defaultdict(list)
    for name in scheme.helpers:
        for found in module.FindFunctions(name, lldb.eFunctionNameTypeBase | lldb.eFunctionNameTypeMethod):
            symbol = found.GetSymbol()
            # A helper that was inlined has no symbol of its own, and LLDB gives its caller's symbol for it.
            has_own_symbol = re.search(rf">::{name}\b", symbol.GetName() or "")
            if has_own_symbol and (arguments := parse_template_arguments(symbol.GetName(), scheme.helper_class)):
                helpers[arguments[0]].append(symbol.GetStartAddress())
    return helpers


class ErasingWrapper(Decoder):
    """A `std::any`, and the base for `std::function`. It is a plain value while its manager pointer is null."""

    def __init__(self, types: TypeRegistry, scheme: ErasureScheme, manager_offset: int, storage_offset: int) -> None:
        super().__init__(types)
        self.scheme, self.manager_offset, self.storage_offset = scheme, manager_offset, storage_offset
        self.types_by_manager: dict[int, ErasedType] = {}

    def decode(self, address: int) -> Json:
        is_empty = not self.memory.word_at(address + self.manager_offset)
        return {"value": "empty"} if is_empty else {**self.reference_to(address), "embedded": True}

    def field_value(self, address: int) -> Json:
        value = super().field_value(address)
        # A wrapper that is not empty has a box already, so the host need not make one when something points at it.
        if "target" in value:
            del value["at"]
        return value

    def read_object(self, address: int, max_fields: int) -> Json:
        if not self.memory.word_at(address + self.manager_offset):
            return super().read_object(address, max_fields)
        return self.read_stored(*self.locate_stored(address), max_fields)

    def locate_stored(self, address: int) -> tuple[ErasedType, int]:
        erased = self.erased_type_of(self.memory.word_at(address + self.manager_offset))
        storage = address + self.storage_offset
        return erased, storage if erased.is_stored_inline else self.memory.word_at(storage)

    def erased_type_of(self, manager: int) -> ErasedType:
        if manager not in self.types_by_manager:
            self.types_by_manager[manager] = recover_type(self.types, self.scheme, manager)
        return self.types_by_manager[manager]

    def read_stored(self, erased: ErasedType, address: int, max_fields: int) -> Json:
        return {"summary": erased.decoder.name, "fields": [erased.decoder.read_field("internal", "held", address)]}


class Function(ErasingWrapper):
    """A `std::function`. Its fields are the captures of its lambda, or the members of its function object."""

    def read_stored(self, erased: ErasedType, address: int, max_fields: int) -> Json:
        decoder = erased.decoder
        if not isinstance(decoder, (Struct, BindExpression)):
            return {"callable": True, "fields": [decoder.read_field("captured", "target", address)]}
        record = decoder.read_object(address, max_fields)
        return {
            **record,
            "callable": True,
            "summary": "std::bind" if isinstance(decoder, BindExpression) else callable_name(erased),
            # Two lambdas of one function have the same summary and may have equal captures, but are still different.
            "digest": digest_of(erased.demangled_name.encode()),
            "fields": [field if "inherited" in field else {**field, "kind": "captured"} for field in record["fields"]],
            # A pointer to the function object, such as `this` during a call, leads to this box.
            "bases": [decoder.key_at(address), *record.get("bases", [])],
        }


class LibcxxFunction(Function):
    """libc++ points at a polymorphic `__func`, in its own buffer or on the heap, which contains the function object."""

    def locate_stored(self, address: int) -> tuple[ErasedType, int]:
        word_at, func = self.memory.word_at, self.memory.word_at(address + self.manager_offset)
        # The third virtual function, after two destructors, is `__clone`. No two types share it, so it is the manager.
        erased = self.erased_type_of(word_at(word_at(func) + 2 * self.memory.word_size))
        return erased, func + payload_offset(self.types, 1, erased.type)


def callable_name(erased: ErasedType) -> str:
    is_lambda = isinstance(erased.decoder, Struct) and erased.decoder.is_closure
    if not is_lambda or not (scope := LAMBDA_NAME.fullmatch(erased.demangled_name)):
        return erased.decoder.name
    return f"lambda in {cpp_name(scope[1])}" if scope[1] else "lambda"


def build_libstdcxx_function(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    return Function(types, LIBSTDCXX_FUNCTION, offset_of(type_, "_M_manager"), offset_of(type_, "_M_functor"))


def build_libcxx_function(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    outer = find_member(type_, "__f_")
    return LibcxxFunction(types, LIBCXX_FUNCTION, outer.offset + find_pointer(outer.type, "__f_").offset, 0)


def build_any(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    manager, storage = find_pointer(type_, "_M_manager", "__h_", "__h"), offset_of(type_, "_M_storage", "__s_", "__s")
    return ErasingWrapper(types, LIBSTDCXX_ANY if manager.name == "_M_manager" else LIBCXX_ANY, manager.offset, storage)


class BindExpression(ObjectDecoder):
    """What `std::bind` returns: a target to call, and a tuple of arguments."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        target = find_member(type_, "_M_f", "_M_fd", "__f_")
        bound = find_member(type_, "_M_bound_args", "__bound_args_")
        self.target, self.target_offset = types.decoder_of(target.type), target.offset
        self.arguments, self.arguments_offset = types.decoder_of(bound.type), bound.offset

    def read_object(self, address: int, max_fields: int) -> Json:
        arguments = self.arguments.read_object(address + self.arguments_offset, max_fields)
        fields = [{**field, "kind": "captured", "name": f"argument {field['name']}"} for field in arguments["fields"]]
        target = self.target.read_field("captured", "target", address + self.target_offset)
        return {**arguments, "callable": True, "fields": [target, *fields]}


def build_placeholder(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    return Constant(types, "_" + re.sub(r".*<|\D", "", type_.GetName()))

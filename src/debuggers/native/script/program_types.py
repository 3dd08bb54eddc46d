"""Chooses the decoder for each type of the program, and caches it."""

from __future__ import annotations

import re

import lldb

from . import cpp_library, rust_library
from .closures import MERGED_LAMBDAS, has_merged_lambdas
from .cpp_strings import build_undefined_string
from .decoder import Decoder, Wrapper
from .fallbacks import FormattedValue, Opaque, UndefinedType
from .members import canonical
from .memory import Memory, UnreadableError
from .pointers import CString, FunctionPointer, MemberPointer, MethodPointer, Pointer
from .scalars import Character, CharArray, Constant, Float, Integer
from .sequences import Array, ByteArray, FlexibleArray
from .structs import Struct, is_unopened_type
from .type_names import cpp_name, differ_inside, fingerprint_of, length_of, rust_name

STRUCT_CLASSES = lldb.eTypeClassStruct | lldb.eTypeClassClass | lldb.eTypeClassUnion
NUMBER_FLAGS = lldb.eTypeIsBuiltIn | lldb.eTypeIsScalar | lldb.eTypeIsComplex | lldb.eTypeIsVector
NULL_LITERALS = {"c": "NULL", "cpp": "nullptr", "rust": "null"}


class ProgramTypes:
    """The decoders for one run of a program, as seen from frames of one language."""

    def __init__(self, memory: Memory, language: str) -> None:
        self.memory = memory
        self.target = memory.process.GetTarget()
        self.is_rust = language == "rust"
        self.null_literal = NULL_LITERALS[language]
        self.decoders: dict[str, Decoder] = {}
        self.types_by_fingerprint: dict[str, list[lldb.SBType]] = {}
        self.definitions: dict[str, lldb.SBType | None] = {}

    def decoder_of(self, type_: lldb.SBType) -> Decoder:
        type_ = canonical(type_)
        if type_.GetTypeClass() & STRUCT_CLASSES and not type_.IsTypeComplete():
            type_ = self.find_definition(type_.GetName()) or type_
        type_id = self.id_of(type_)
        if type_id in self.decoders:
            return self.decoders[type_id]
        name = (rust_name if self.is_rust else cpp_name)(type_.GetName())
        return self.build_decoder(type_).register(type_id, name, type_.GetByteSize())

    def id_of(self, type_: lldb.SBType) -> str:
        """The type's fingerprint, with a number after it if a different type had that fingerprint first."""
        fingerprint = fingerprint_of(type_)
        # The name of a Rust type is its whole path, which no other type has.
        if self.is_rust:
            return fingerprint
        seen = self.types_by_fingerprint.setdefault(fingerprint, [])
        index = next((index for index, other in enumerate(seen) if not differ_inside(type_, other)), len(seen))
        if index == len(seen):
            seen.append(type_)
        return f"{fingerprint}#{index}" if index else fingerprint

    def find_definition(self, name: str) -> lldb.SBType | None:
        """Searches every shared library too. Returns None if there is no such type, or several unrelated ones."""
        if name not in self.definitions:
            found = [canonical(each) for each in self.target.FindTypes(name)]
            unique = {fingerprint_of(each): each for each in found if each.GetName() == name and each.IsTypeComplete()}
            self.definitions[name] = unique.popitem()[1] if len(unique) == 1 else None
        return self.definitions[name]

    def build_decoder(self, type_: lldb.SBType) -> Decoder:
        flags, size = type_.GetTypeFlags(), type_.GetByteSize()
        atomic = re.fullmatch(r"_Atomic\((.*?)([ *]*)\)", type_.GetName())
        if atomic and flags & lldb.eTypeHasChildren:
            return self.build_c_atomic(atomic[1], atomic[2].count("*"))
        if type_.IsReferenceType():
            return Pointer(self, type_.GetDereferencedType())
        if type_.GetTypeClass() == lldb.eTypeClassPointer:
            pointee = type_.GetPointeeType()
            if self.is_char(pointee):
                return CString(self, pointee)
            return (FunctionPointer if pointee.IsFunctionType() else Pointer)(self, pointee)
        if type_.GetTypeClass() == lldb.eTypeClassMemberPointer and size == self.memory.word_size:
            return MemberPointer(self)
        if type_.GetTypeClass() == lldb.eTypeClassMemberPointer and size == 2 * self.memory.word_size:
            return MethodPointer(self, type_)
        if type_.GetBasicType() == lldb.eBasicTypeNullPtr:
            return Constant(self, self.null_literal)
        if type_.IsArrayType():
            element, count = type_.GetArrayElementType(), length_of(type_)
            if re.match(r"[^[]*\[0?\]", type_.GetName().rpartition(">")[2]) and not self.is_rust:
                return FlexibleArray(self, self.decoder_of(element))
            if self.is_char(element) and count > 0:
                return CharArray(self)
            is_bytes = not self.is_rust and canonical(element).GetName() in ("unsigned char", "std::byte")
            return (ByteArray if is_bytes else Array)(self, self.decoder_of(element), lambda address: (address, count))
        if type_.GetTypeClass() & STRUCT_CLASSES:
            if not type_.IsTypeComplete():
                return build_undefined_string(self, type_) or UndefinedType(self, is_unopened_type(type_))
            if not self.is_rust and has_merged_lambdas(self, type_):
                return Opaque(self, MERGED_LAMBDAS)
            if size == 0 and not self.is_rust and not type_.GetNumberOfFields():
                return Constant(self, "{}")
            build = rust_library.build_decoder if self.is_rust else cpp_library.build_decoder
            return build(self, type_) or Struct(self, type_)
        if size == 0 and self.is_rust:
            return Constant(self, "()")
        if not flags & (lldb.eTypeIsComplex | lldb.eTypeIsVector):
            if flags & lldb.eTypeIsFloat and size in (4, 8):
                return Float(self)
            if flags & (lldb.eTypeIsInteger | lldb.eTypeIsEnumeration) or self.is_char(type_):
                return (Character if self.is_char(type_) else Integer)(self, type_)
        if flags & NUMBER_FLAGS:
            return FormattedValue(self, type_)
        return Opaque(self, "it is of a kind of type that cannot be read")

    def build_c_atomic(self, inner_name: str, pointer_depth: int) -> Decoder:
        """An `_Atomic` pointer or struct. LLDB gives the type inside only as part of the atomic type's name."""
        inner = self.find_definition(re.sub(r"^(const |volatile )+", "", inner_name))
        if inner is None:
            return Opaque(self, "the type inside this atomic cannot be found")
        for _ in range(pointer_depth):
            inner = inner.GetPointerType()
        return Wrapper(self, inner, 0)

    def is_char(self, type_: lldb.SBType) -> bool:
        return not self.is_rust and canonical(type_).GetName() == "char"

    def value_at(self, address: int, type_: lldb.SBType) -> lldb.SBValue:
        """An LLDB value of this type at a real or a fake address."""
        if address < 1 << 64:
            value = self.target.CreateValueFromAddress("value", lldb.SBAddress(address, self.target), type_)
        else:
            data, content = lldb.SBData(), self.memory.read(address, type_.GetByteSize())
            data.SetData(lldb.SBError(), content, self.target.GetByteOrder(), self.memory.word_size)
            value = self.target.CreateValueFromData("value", data, type_)
        return value.GetStaticValue().GetNonSyntheticValue()

    def address_of(self, value: lldb.SBValue) -> int:
        """The value's address or, if it has none, the fake address of a copy of its bytes."""
        if value.GetError().Fail():
            raise UnreadableError(value.GetError().GetCString())
        address = int(value.GetLoadAddress())
        # For a value in a register, LLDB gives the value itself as its address.
        if address != lldb.LLDB_INVALID_ADDRESS and (value.GetLocation() or "0x").startswith("0x"):
            return address
        data = value.GetData()
        content = data.GetByteSize() and data.ReadRawData(lldb.SBError(), 0, data.GetByteSize())
        return self.memory.assign_fake_address(value.GetName() or "", content or b"")

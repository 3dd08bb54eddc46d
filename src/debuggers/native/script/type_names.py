"""Decides whether two of LLDB's types are the same type, and writes a type's name as a programmer would."""

import hashlib
import re
from itertools import islice

import lldb

from .members import bases_of, canonical, fields_of, pointee_of, type_arguments

MAX_ARGUMENT_DEPTH = 4
MAX_COMPARED_PARTS = 500
# libc++ lets a vendor name its inline namespace: `__1`, Android's `__ndk1`, Chromium's `__Cr`.
INLINE_NAMESPACE = r"(?:(?<=\bstd::)|(?<=\bfilesystem::))(?:(?:__(?:cxx11|[A-Za-z]*\d+|Cr|fs)|_V2)::)+"
DEFAULT_ARGUMENT = re.compile(r", std::(allocator|char_traits|less|hash|equal_to|default_delete)<")
# LLDB gives Rust's primitive types the names of C's.
RUST_PRIMITIVES = {
    **{"char": "i8", "signed char": "i8", "short": "i16", "int": "i32", "long": "i64", "long long": "i64"},
    **{"__int128": "i128", "float": "f32", "double": "f64", "char32_t": "char", "void": "()"},
}
C_PRIMITIVE = re.compile(r"\b(unsigned )?(" + "|".join(sorted(RUST_PRIMITIVES, key=len, reverse=True)) + r")\b")


def fingerprint_of(type_: lldb.SBType, depth: int = 0) -> str:
    """A string that is equal for one type in every source file, whatever its typedefs and qualifiers."""
    type_ = canonical(type_)
    # LLDB describes an atomic type as if it were the type inside it, but does not give that type.
    if type_.GetName().startswith("_Atomic("):
        return str(type_.GetName().replace(" ", ""))
    # `IsPointerType` would also be true of a pointer to a member.
    if type_.GetTypeClass() == lldb.eTypeClassPointer:
        return "*" + fingerprint_of(type_.GetPointeeType(), depth)
    if type_.IsReferenceType():
        return "&" + fingerprint_of(type_.GetDereferencedType(), depth)
    if type_.IsArrayType():
        return f"{fingerprint_of(type_.GetArrayElementType(), depth)}[{length_of(type_)}]"
    # A name is not enough, since different unnamed or local types can have the same one.
    fields = [(field.GetName(), field.GetType().GetCanonicalType().GetName()) for field in fields_of(type_)]
    traits = [type_.GetName(), type_.GetByteSize(), fields]
    # GCC leaves out the arguments of a tuple, so that every tuple is named `std::tuple<>`.
    if re.search(r"<>|^std::_(Tuple_impl|Head_base)<", type_.GetName()) and depth < MAX_ARGUMENT_DEPTH:
        traits += [fingerprint_of(base.GetType(), depth) for base in bases_of(type_)]
        traits += [fingerprint_of(argument, depth + 1) for argument in type_arguments(type_)]
    return hashlib.blake2b(repr(traits).encode(), digest_size=8).hexdigest()


def differ_inside(one: lldb.SBType, other: lldb.SBType) -> bool:
    """Compares two types with one fingerprint in depth. `optional<T>` may have the same for two local classes T."""
    pairs = [(one, other)]
    for one, other in islice(pairs, MAX_COMPARED_PARTS):
        if one == other or not (one.IsTypeComplete() and other.IsTypeComplete()):
            continue
        names, other_names = ([field.GetName() or "" for field in data_fields(type_)] for type_ in (one, other))
        if names != other_names:
            return True
        pairs += zip(component_types(one), component_types(other))
    return False


def data_fields(type_: lldb.SBType) -> list[lldb.SBTypeMember]:
    """The fields without the vtable pointer, which compilers name differently."""
    return [field for field in fields_of(type_) if not (field.GetName() or "").startswith("_vptr")]


def component_types(type_: lldb.SBType) -> list[lldb.SBType]:
    if type_.IsPointerType() or type_.IsReferenceType():
        return [pointee_of(type_)]
    if type_.IsArrayType():
        return [canonical(type_.GetArrayElementType())]
    return [canonical(member.GetType()) for member in data_fields(type_) + bases_of(type_)] + type_arguments(type_)


def length_of(array: lldb.SBType) -> int:
    return int(array.GetByteSize() // max(array.GetArrayElementType().GetByteSize(), 1))


def cpp_name(name: str) -> str:
    """Removes inline namespaces and default template arguments."""
    name = re.sub(INLINE_NAMESPACE, "", name).replace("(anonymous namespace)::", "")
    while match := DEFAULT_ARGUMENT.search(name):
        end, depth = match.end(), 1
        while depth > 0 and end < len(name):
            depth += {"<": 1, ">": -1}.get(name[end], 0)
            end += 1
        name = name[: match.start()] + name[end:]
    # This number is `std::dynamic_extent`.
    name = name.replace(", 18446744073709551615>", ">") if "std::span<" in name else name
    return re.sub(r"basic_(string|string_view)<char>", r"\1", re.sub(r" +>", ">", name)).replace("tuple<>", "tuple")


def strip_template_arguments(name: str) -> str:
    while (shorter := re.sub(r"<[^<>]*>", "", name)) != name:
        name = shorter
    return name


def parse_template_arguments(symbol: str, template: str) -> list[str]:
    """The arguments of the first use of a template in a demangled name. `template` is a pattern for its name."""
    if not (start := re.search(rf"\b{template}<", symbol)):
        return []
    arguments, begin, depth = [], start.end(), 0
    # The name of a lambda includes that of its function, which may be an operator with a bracket in it.
    for token in re.compile(r"operator(?:<=>|<<=?|>>=?|->|[<>]=?)|->|[<>(),]").finditer(symbol, begin):
        if depth == 0 and token[0] in (",", ">"):
            arguments.append(symbol[begin : token.start()].strip())
            begin = token.end()
            if token[0] == ">":
                return arguments
        depth += {"<": 1, "(": 1, ">": -1, ")": -1}.get(token[0], 0)
    return []


def rust_name(name: str) -> str:
    """Turns the C-like name that LLDB gives a Rust type into Rust, without module paths and default arguments."""

    def rust_primitive(match: re.Match[str]) -> str:
        signed = RUST_PRIMITIVES[match[2]]
        return "u" + signed[1:] if match[1] else signed

    name = re.sub(r"\b[a-z_]\w*::", "", C_PRIMITIVE.sub(rust_primitive, name))
    return rewrite_c_declarators(re.sub(r" +>", ">", re.sub(r", (Global|RandomState)\b", "", name)))


def rewrite_c_declarators(name: str) -> str:
    """Turns `T[3]` into `[T; 3]`, and `T *`, which LLDB writes for a reference, `Box` or raw pointer, into `&T`."""
    while suffix := re.search(r" ?\*(?=$|[>,;)\]*\[])|(\[\d+\])+", name):
        start, depth = suffix.start(), 0
        while start > 0 and (depth > 0 or name[start - 1] not in "<([ "):
            start -= 1
            depth += (name[start] in ">)]") - (name[start] in "<([")
        operand = name[start : suffix.start()]
        for length in reversed(re.findall(r"\d+", suffix[0])):
            operand = f"[{operand}; {length}]"
        name = name[:start] + (operand if suffix[1] else f"&{operand}") + name[suffix.end() :]
    return name

"""A type's name as a programmer would write it, and its identity."""

from __future__ import annotations

import hashlib
import re
from itertools import islice

import lldb

from .members import arguments_of, bare, bases_of, fields_of

DEEPEST_ARGUMENT = 4
MOST_PARTS_COMPARED = 500
# libc++ lets a vendor name its inline namespace: `__1`, Android's `__ndk1`, Chromium's `__Cr`.
INLINE_NAMESPACE = r"(?:(?<=\bstd::)|(?<=\bfilesystem::))(?:(?:__(?:cxx11|[A-Za-z]*\d+|Cr|fs)|_V2)::)+"
DEFAULT_ARGUMENT = re.compile(r", std::(allocator|char_traits|less|hash|equal_to|default_delete)<")
RUST_NUMBERS = {
    "char": "i8",
    "signed char": "i8",
    "short": "i16",
    "int": "i32",
    "long": "i64",
    "long long": "i64",
    "__int128": "i128",
    "float": "f32",
    "double": "f64",
    "char32_t": "char",
    "void": "()",
}
C_NUMBER = re.compile(r"\b(unsigned )?(" + "|".join(sorted(RUST_NUMBERS, key=len, reverse=True)) + r")\b")


def identity_of(type_: lldb.SBType, depth: int = 0) -> str:
    """Alike for one type in every source file, whatever its typedefs and qualifiers."""
    type_ = bare(type_)
    # LLDB answers for an atomic type as for the type inside it, but does not give that type.
    if type_.GetName().startswith("_Atomic("):
        return str(type_.GetName().replace(" ", ""))
    # `IsPointerType` is true of a pointer to a member too.
    if type_.GetTypeClass() == lldb.eTypeClassPointer:
        return "*" + identity_of(type_.GetPointeeType(), depth)
    if type_.IsReferenceType():
        return "&" + identity_of(type_.GetDereferencedType(), depth)
    if type_.IsArrayType():
        return f"{identity_of(type_.GetArrayElementType(), depth)}[{length_of(type_)}]"
    # Unnamed and local types share their names.
    fields = [(field.GetName(), field.GetType().GetCanonicalType().GetName()) for field in fields_of(type_)]
    traits = [type_.GetName(), type_.GetByteSize(), fields]
    # So do all tuples, whose arguments GCC leaves out: each is `std::tuple<>`.
    if re.search(r"<>|^std::_(Tuple_impl|Head_base)<", type_.GetName()) and depth < DEEPEST_ARGUMENT:
        traits += [identity_of(base.GetType(), depth) for base in bases_of(type_)]
        traits += [identity_of(argument, depth + 1) for argument in arguments_of(type_)]
    return hashlib.blake2b(repr(traits).encode(), digest_size=8).hexdigest()


def differ_inside(one: lldb.SBType, other: lldb.SBType) -> bool:
    """For two types of one identity. `optional<T>` has one name and size for any two local classes or lambdas."""
    pairs = [(one, other)]
    for one, other in islice(pairs, MOST_PARTS_COMPARED):
        if one == other or not (one.IsTypeComplete() and other.IsTypeComplete()):
            continue
        if member_names(one) != member_names(other):
            return True
        pairs += zip(parts_of(one), parts_of(other))
    return False


def member_names(type_: lldb.SBType) -> list[str]:
    """Compilers disagree on the name of the pointer to the virtual table."""
    names = (field.GetName() or "" for field in fields_of(type_))
    return [name for name in names if not name.startswith("_vptr")]


def parts_of(type_: lldb.SBType) -> list[lldb.SBType]:
    if type_.IsPointerType() or type_.IsReferenceType():
        return [bare(type_.GetPointeeType())]
    if type_.IsArrayType():
        return [bare(type_.GetArrayElementType())]
    members = [each for each in fields_of(type_) + bases_of(type_) if not (each.GetName() or "").startswith("_vptr")]
    return [bare(member.GetType()) for member in members] + arguments_of(type_)


def length_of(array: lldb.SBType) -> int:
    return int(array.GetByteSize() // max(array.GetArrayElementType().GetByteSize(), 1))


def cpp_name(name: str) -> str:
    name = re.sub(INLINE_NAMESPACE, "", name).replace("(anonymous namespace)::", "")
    while match := DEFAULT_ARGUMENT.search(name):
        end, depth = match.end(), 1
        while depth > 0 and end < len(name):
            depth += {"<": 1, ">": -1}.get(name[end], 0)
            end += 1
        name = name[: match.start()] + name[end:]
    name = name.replace(", 18446744073709551615>", ">") if "std::span<" in name else name
    return re.sub(r"basic_(string|string_view)<char>", r"\1", re.sub(r" +>", ">", name)).replace("tuple<>", "tuple")


def template_arguments(symbol: str, template: str) -> list[str]:
    """The arguments of the first use of a template in a demangled name. `template` is a pattern for its name."""
    start = re.search(rf"\b{template}<", symbol)
    if not start:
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
    """LLDB spells Rust's numbers as C's."""

    def number(match: re.Match[str]) -> str:
        signed = RUST_NUMBERS[match[2]]
        return "u" + signed[1:] if match[1] else signed

    name = re.sub(r"\b[a-z_]\w*::", "", C_NUMBER.sub(number, name))
    return in_rust_order(re.sub(r" +>", ">", re.sub(r", (Global|RandomState)\b", "", name)))


def in_rust_order(name: str) -> str:
    """LLDB writes `T[3]` for `[T; 3]`, and `T *` for a reference, a `Box` and a raw pointer alike."""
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

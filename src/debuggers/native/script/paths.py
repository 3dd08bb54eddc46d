"""Evaluates a path such as `*list[2]->next` with the decoders, so that it means what the graph shows.

LLDB's own evaluator would have to call an overloaded operator for most steps, and does not support Rust's syntax.
"""

import re

import lldb

from .decoder import Decoder, Json, TypeRegistry, parse_key
from .memory import UnreadableError
from .roots import RootError, decode_value
from .sequences import OwnedArray
from .statics import find_static_member, find_variable_in_scope
from .structs import Struct, is_union_pointer

LITERAL = r"""-?\d+|true|false|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
# Any prefix operators and opening parentheses, and then a variable's name, which may be qualified.
START = re.compile(r"([*&(]*)((?:(?:[A-Za-z_:][\w:<>,*& ]*)?::)?[A-Za-z_]\w*)")
STEP = re.compile(rf"(?:\.|->)at\((?P<at>{LITERAL})\)|\[&?(?P<index>{LITERAL})\]|(?:\.|->)(?P<member>\w+(::\w+)*)|\)")
MAX_SEARCHED_FIELDS = 2_000_000


class UnsupportedPathError(Exception):
    """The expression is no path that this module can follow, so it is passed on to LLDB's evaluator."""


def resolve_path(types: TypeRegistry, frame: lldb.SBFrame, path: str) -> Json:
    """The `FieldValue` that the path leads to."""
    if not (start := START.match(path)):
        raise UnsupportedPathError
    value, prefixes, position = decode_value(types, find_variable(frame, start[2])), list(start[1]), start.end()
    try:
        while step := STEP.match(path, position):
            position = step.end()
            if step["member"]:
                value = select_member(types, value, step["member"])
            elif step[0] != ")":
                value = select_item(types, value, step["at"] or step["index"], is_bracketed=not step["at"])
            elif "(" in prefixes:
                while (operator := prefixes.pop()) != "(":
                    value = apply_prefix(types, value, operator)
            else:
                raise UnsupportedPathError
        if position < len(path) or "(" in prefixes:
            raise UnsupportedPathError
        for operator in reversed(prefixes):
            value = apply_prefix(types, value, operator)
    except UnreadableError as error:
        raise RootError(str(error)) from error
    return {key: value[key] for key in value if key not in ("kind", "name", "isStatic")}


def find_variable(frame: lldb.SBFrame, name: str) -> lldb.SBValue:
    unqualified = lldb.SBValue() if "::" in name else frame.GetValueForVariablePath(name, lldb.eNoDynamicValues)
    is_found = unqualified.IsValid() and unqualified.GetError().Success()
    # For a bare name LLDB takes any static member of that name, whichever class the paused function belongs to.
    scoped = None if is_found and "::" not in unqualified.GetName()[1:] else find_variable_in_scope(frame, name)
    if scoped is None and not unqualified.IsValid():
        raise UnsupportedPathError
    return unqualified if scoped is None else scoped


def target_of(types: TypeRegistry, value: Json) -> tuple[Decoder, int]:
    # By going through an iterator, the user asserts that it is not at the end.
    key = value["unresolvedTarget"] if "boxType" in value else value.get("target", {}).get("key")
    if key is None:
        raise UnsupportedPathError
    return parse_key(types, key)


def read_target_fields(types: TypeRegistry, value: Json, max_fields: int) -> list[Json]:
    """The fields of the object that `value` refers to. In Rust, any number of references are dereferenced."""
    seen = set()
    while (target := target_of(types, value)) not in seen:
        seen.add(target)
        fields: list[Json] = target[0].read_object(target[1], max_fields)["fields"]
        if not (types.is_rust and fields and fields[0]["kind"] == "internal"):
            return fields
        value = fields[0]
    raise UnsupportedPathError


def select_member(types: TypeRegistry, value: Json, name: str) -> Json:
    for field in read_target_fields(types, value, 1):
        if field["kind"] in ("property", "captured") and field["name"] == name and "inherited" not in field:
            # By naming a union's member, the user asserts that it is in use, so the marks of a union are removed.
            if is_union_pointer(field):
                return {"target": {"key": field["unresolvedTarget"]}}
            return {**field, "target": {"key": field["target"]["key"]}} if "target" in field else field
    owner = target_of(types, value)[0]
    static = find_static_member(types.target, owner.type, name) if isinstance(owner, Struct) else None
    if static is None:
        raise UnsupportedPathError
    return {**decode_value(types, static), "isStatic": True}


def select_item(types: TypeRegistry, value: Json, literal: str, is_bracketed: bool) -> Json:
    # Brackets after a raw pointer mean pointer arithmetic, which LLDB can do. The id of a pointer type starts with `*`.
    is_raw_pointer = value.get("at", "").partition(" ")[2].startswith("*")
    if is_raw_pointer and is_bracketed and not types.is_rust:
        raise UnsupportedPathError
    owner, address = target_of(types, value)
    if isinstance(owner, OwnedArray) and literal.isdigit():
        return owner.element.field_value(address + int(literal) * owner.element.size)
    kind = next((field["kind"] for field in read_target_fields(types, value, 2)), None)
    if kind == "element" and literal.isdigit() and int(literal) < MAX_SEARCHED_FIELDS:
        found = read_target_fields(types, value, int(literal) + 1)[int(literal) :]
    elif kind == "key":
        fields = read_target_fields(types, value, MAX_SEARCHED_FIELDS)
        found = [mapped for key, mapped in zip(fields[::2], fields[1::2]) if key.get("value") == literal]
    else:
        raise UnsupportedPathError
    if not found:
        raise RootError(f"there is no {kind} {literal}")
    return found[0]


def apply_prefix(types: TypeRegistry, value: Json, operator: str) -> Json:
    if operator == "&" and value.get("embedded"):
        return {"target": value["target"]}
    # The graph's paths write a static member as a pointer, since it lies outside its owner, even if it is an object.
    if operator == "*" and value.get("isStatic") and value.get("embedded"):
        return value
    if operator == "*" and not value.get("embedded"):
        decoder, address = target_of(types, value)
        return decoder.field_value(address)
    raise UnsupportedPathError

"""Follows a path as the graph draws it. LLDB would call an operator for most steps, and knows nothing of Rust's."""

from __future__ import annotations

import re

import lldb

from .memory import UnreadableError
from .records import Record
from .roots import RootError, held_by
from .sequences import OwnedArray
from .shapes import Json, Shape, Types, located
from .statics import static_member, variable_in_scope

LITERAL = r"""-?\d+|true|false|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
START = re.compile(r"([*&(]*)((?:(?:[A-Za-z_:][\w:<>,*& ]*)?::)?[A-Za-z_]\w*)")
STEP = re.compile(rf"(?:\.|->)at\((?P<at>{LITERAL})\)|\[&?(?P<index>{LITERAL})\]|(?:\.|->)(?P<member>\w+(::\w+)*)|\)")
MOST_FIELDS = 2_000_000


class NoPathError(Exception):
    """It is for LLDB's own evaluator."""


def follow(types: Types, frame: lldb.SBFrame, path: str) -> Json:
    start = START.match(path)
    if not start:
        raise NoPathError
    held, waiting, position = held_by(types, variable_named(frame, start[2])), list(start[1]), start.end()
    try:
        while step := STEP.match(path, position):
            position = step.end()
            if step["member"]:
                held = member(types, held, step["member"])
            elif step[0] != ")":
                held = item(types, held, step["at"] or step["index"], is_bracketed=not step["at"])
            elif "(" in waiting:
                while (operator := waiting.pop()) != "(":
                    held = applied(types, held, operator)
            else:
                raise NoPathError
        if position < len(path) or "(" in waiting:
            raise NoPathError
        for operator in reversed(waiting):
            held = applied(types, held, operator)
    except UnreadableError as error:
        raise RootError(str(error)) from error
    return {name: value for name, value in held.items() if name not in ("kind", "name", "isStatic")}


def variable_named(frame: lldb.SBFrame, name: str) -> lldb.SBValue:
    plain = lldb.SBValue() if "::" in name else frame.GetValueForVariablePath(name, lldb.eNoDynamicValues)
    is_found = plain.IsValid() and plain.GetError().Success()
    # For a bare name LLDB takes any static member of that name, whichever class the paused function belongs to.
    scoped = None if is_found and "::" not in plain.GetName()[1:] else variable_in_scope(frame, name)
    if scoped is None and not plain.IsValid():
        raise NoPathError
    return plain if scoped is None else scoped


def target_of(types: Types, held: Json) -> tuple[Shape, int]:
    # To go through an iterator is to say that it is no end.
    key = held["mayLeadTo"] if "boxType" in held else held.get("target", {}).get("key")
    if key is None:
        raise NoPathError
    return located(types, key)


def fields_in(types: Types, held: Json, room: int) -> list[Json]:
    """Rust selects through any number of references."""
    seen = set()
    while (target := target_of(types, held)) not in seen:
        seen.add(target)
        fields: list[Json] = target[0].read(target[1], room)["fields"]
        if not (types.is_rust and fields and fields[0]["kind"] == "internal"):
            return fields
        held = fields[0]
    raise NoPathError


def member(types: Types, held: Json, name: str) -> Json:
    for field in fields_in(types, held, 1):
        if field["kind"] in ("property", "captured") and field["name"] == name and "inherited" not in field:
            # To name a union's member is to say that it is the one in use.
            if " " in field.get("mayLeadTo", "") and "boxType" not in field:
                return {"target": {"key": field["mayLeadTo"]}}
            return {**field, "target": {"key": field["target"]["key"]}} if "target" in field else field
    owner = target_of(types, held)[0]
    static = static_member(types.target, owner.type, name) if isinstance(owner, Record) else None
    if static is None:
        raise NoPathError
    return {**held_by(types, static), "isStatic": True}


def item(types: Types, held: Json, literal: str, is_bracketed: bool) -> Json:
    is_plain_pointer = held.get("at", "").partition(" ")[2].startswith("*")
    if is_plain_pointer and is_bracketed and not types.is_rust:
        raise NoPathError
    owner, address = target_of(types, held)
    if isinstance(owner, OwnedArray) and literal.isdigit():
        return owner.element.held(address + int(literal) * owner.element.size)
    kind = next((field["kind"] for field in fields_in(types, held, 2)), None)
    if kind == "element" and literal.isdigit() and int(literal) < MOST_FIELDS:
        found = fields_in(types, held, int(literal) + 1)[int(literal) :]
    elif kind == "key":
        halves = fields_in(types, held, MOST_FIELDS)
        found = [value for key, value in zip(halves[::2], halves[1::2]) if key.get("value") == literal]
    else:
        raise NoPathError
    if not found:
        raise RootError(f"there is no {kind} {literal}")
    return found[0]


def applied(types: Types, held: Json, operator: str) -> Json:
    if operator == "&" and held.get("embedded"):
        return {"target": held["target"]}
    # A path spells a static member as a pointer, since it lies outside the object, though it may be an object.
    if operator == "*" and held.get("isStatic") and held.get("embedded"):
        return held
    if operator == "*" and not held.get("embedded"):
        shape, address = target_of(types, held)
        return shape.held(address)
    raise NoPathError

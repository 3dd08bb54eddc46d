"""Finds the value that an expression or a row of the Variables view stands for."""

from __future__ import annotations

import re

import lldb

from .cpp_containers import Bit
from .memory import UnreadableError
from .scalars import Integer
from .shapes import Json, Types, located

PATH = re.compile(r"[A-Za-z_]\w*((\.|->)\w+|\[\d+\])*")
ASSIGNMENT = re.compile(r"\+\+|--|<<=|>>=|(?<![=!<>])=(?!=)")
LITERAL = re.compile(r""""(\\.|[^"\\])*"|'(\\.|[^'\\])*'""")
PATIENCE_MICROSECONDS = 10_000_000


class RootError(Exception):
    """Why a root cannot be found, in words for the user."""


def held_by(types: Types, value: lldb.SBValue) -> Json:
    value = value.GetStaticValue().GetNonSyntheticValue()
    try:
        shape = types.shape_of(value.GetType())
        # A bit field's address is that of its neighbours too, and only LLDB knows which bits are meant.
        if isinstance(shape, Integer):
            number = value.GetValueAsSigned() if shape.signed else value.GetValueAsUnsigned()
            held = shape.held(types.address_of(value))
            return held if value.GetByteSize() > 8 else {**held, "value": shape.spell(number)}
        return shape.held(types.address_of(value))
    except UnreadableError as error:
        return {"unreadable": str(error)}


def evaluate(frame: lldb.SBFrame, expression: str, is_rust: bool) -> lldb.SBValue:
    text = expression.strip().rstrip(";")
    if PATH.fullmatch(text):
        value = follow_path(frame, text, is_rust)
        if value.IsValid():
            return value
    if ASSIGNMENT.search(LITERAL.sub("", text)):
        raise RootError("it would change the program")
    options = lldb.SBExpressionOptions()
    # With no compiler to lean on, LLDB interprets the expression itself, and can call nothing in the program.
    options.SetAllowJIT(False)
    options.SetAutoApplyFixIts(False)
    options.SetSuppressPersistentResult(True)
    options.SetTimeoutInMicroSeconds(PATIENCE_MICROSECONDS)
    value = frame.EvaluateExpression(text, options)
    if value.GetError().Success():
        return value
    message = value.GetError().GetCString() or "it has no value"
    if re.search("Can't (evaluate|run) the expression|interpreter|without a running target", message, re.IGNORECASE):
        raise RootError("it would call a function of the program, which a graph never does")
    cause = re.search(r"error: (?:<user expression \d+>:\d+:\d+: )?(.+)", message)
    raise RootError(cause[1] if cause else message.strip().splitlines()[0])


def follow_path(frame: lldb.SBFrame, path: str, is_rust: bool) -> lldb.SBValue:
    """Takes `.` and `->` alike, and indexes a container without its `operator[]`."""
    first, *steps = re.findall(r"\[\d+\]|\w+", path)
    value = frame.GetValueForVariablePath(first, lldb.eNoDynamicValues)
    for step in steps:
        value = child_named(value, f"__{step}" if is_rust and step.isdigit() else step)
    return value


def child_named(value: lldb.SBValue, name: str) -> lldb.SBValue:
    value.SetPreferSyntheticValue(True)
    if re.fullmatch(r"\[\d+\]", name):
        # Asked for a child by its number, LLDB would give a struct's member, also through a pointer.
        if value.GetChildAtIndex(0).GetName() == "[0]":
            return value.GetChildAtIndex(int(name[1:-1]))
        return value.GetValueForExpressionPath(name) if value.GetType().IsPointerType() else lldb.SBValue()
    child = value.GetChildMemberWithName(name)
    if not child.IsValid():
        child = value.GetNonSyntheticValue().GetChildMemberWithName(name)
    if not child.IsValid() and value.IsSynthetic():
        child = value.Dereference().GetChildMemberWithName(name)
    return child


def row_value(types: Types, frame: lldb.SBFrame, scope: str | None, names: list[str]) -> tuple[str, lldb.SBValue]:
    """A row's name and value. The adapter's own expression for a row is often wrong, so this goes down by names."""
    is_rust = types.is_rust
    value = evaluate(frame, names[0], is_rust) if scope is None else variable_named(frame, scope, names[0])
    path = names[0].partition(" @ ")[0] if scope else names[0]
    for name in names[1:]:
        if name == "[raw]":
            value = value.GetNonSyntheticValue()
            continue
        is_pointer = value.GetType().IsPointerType()
        value.SetPreferDynamicValue(lldb.eDynamicDontRunTarget)
        child = child_named(value, name) if re.fullmatch(r"\[\d+\]", name) else listed_child(value, name)
        if not child.IsValid():
            raise RootError(f"{path} has no {name} now")
        path = extended(path, name, is_pointer and not is_rust, child)
        value = original_of(types, value, name, child)
    return path, value


def original_of(types: Types, container: lldb.SBValue, row: str, child: lldb.SBValue) -> lldb.SBValue:
    """Some of LLDB's formatters list copies of a container's elements. This finds the element itself."""
    if child.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS or not re.fullmatch(r"\[\d+\]", row):
        return child
    index, held = int(row[1:-1]), held_by(types, container)
    if "target" not in held:
        return child
    shape, address = located(types, held["target"]["key"])
    try:
        # A map's row is a pair, which starts with the key.
        items = [slot for slot in shape.read(address, 2 * index + 2)["fields"] if slot["kind"] != "value"]
    except UnreadableError:
        return child
    slot = items[index] if index < len(items) else {}
    key = slot.get("at") or (slot["target"]["key"] if slot.get("embedded") else None)
    # The element of a `vector<bool>` is one bit, which no value of LLDB's can stand for.
    if key is None or isinstance(located(types, key)[0], Bit):
        return child
    return types.value_at(located(types, key)[1], child.GetType())


def variable_named(frame: lldb.SBFrame, scope: str, row: str) -> lldb.SBValue:
    # The adapter tells variables of one name apart as `name @ file:line`.
    name, _, declared = row.partition(" @ ")
    is_global = scope == "Globals"
    for value in reversed(list(frame.GetVariables(not is_global, not is_global, is_global, True))):
        line = value.GetDeclaration().GetLine()
        if value.GetName() == name and (":" not in declared or declared.endswith(f":{line}")):
            return value
    raise RootError("this frame has no such variable")


def listed_child(value: lldb.SBValue, name: str) -> lldb.SBValue:
    """Base classes and unnamed members are rows too, but cannot be asked for by name."""
    for index in range(min(value.GetNumChildren(), 10_000)):
        child = value.GetChildAtIndex(index)
        if (child.GetName() or "") == name or (not child.GetName() and name in ("<null>", "(anonymous)")):
            return child
    return lldb.SBValue()


def extended(path: str, name: str, is_pointer: bool, child: lldb.SBValue) -> str:
    if name.startswith("*"):
        return f"*{path}"
    if not child.GetName() or child.GetName() == child.GetTypeName():
        return f"(*{path})" if is_pointer else path
    operand = path if PATH.fullmatch(path) or path.startswith("(") else f"({path})"
    return operand + (name if name.startswith("[") else ("->" if is_pointer else ".") + name)

"""Finds the roots of a capture through LLDB: an expression, a row of the Variables view, or a frame's locals."""

from __future__ import annotations

import re

import lldb

from .cpp_containers import Bit
from .decoder import Json, TypeRegistry, parse_key
from .memory import UnreadableError
from .scalars import Integer

SIMPLE_PATH = re.compile(r"[A-Za-z_]\w*((\.|->)\w+|\[\d+\])*")
INDEX = re.compile(r"\[\d+\]")
ASSIGNMENT = re.compile(r"\+\+|--|<<=|>>=|(?<![=!<>])=(?!=)")
QUOTED = re.compile(r""""(\\.|[^"\\])*"|'(\\.|[^'\\])*'""")
TIMEOUT_MICROSECONDS = 10_000_000
# The hidden variables that compilers create for a range-based `for` loop.
RANGE_LOOP_VARIABLE = re.compile(r"__(for_|(range|begin|end)\d+$)")
NO_LINE = "Clang gives this structured binding no line, so it may not be initialised yet. If it is, graph it by name"


class RootError(Exception):
    """A root cannot be found. The message is shown to the user."""


def decode_value(types: TypeRegistry, value: lldb.SBValue) -> Json:
    """Converts a value of LLDB's to a `FieldValue`."""
    value = value.GetStaticValue().GetNonSyntheticValue()
    try:
        decoder = types.decoder_of(value.GetType())
        decoded = decoder.field_value(types.address_of(value))
    except UnreadableError as error:
        return {"unreadable": str(error)}
    # A bit field shares its address with its neighbours, so an integer is taken from LLDB, which has the bit offset.
    if isinstance(decoder, Integer) and value.GetByteSize() <= 8:
        decoded["value"] = decoder.format(value.GetValueAsSigned() if decoder.is_signed else value.GetValueAsUnsigned())
    return decoded


def evaluate(frame: lldb.SBFrame, expression: str, is_rust: bool) -> lldb.SBValue:
    """Evaluates an expression with LLDB, and refuses one that would assign or call a function."""
    text = expression.strip().rstrip(";")
    if SIMPLE_PATH.fullmatch(text) and (value := follow_simple_path(frame, text, is_rust)).IsValid():
        return value
    if ASSIGNMENT.search(QUOTED.sub("", text)):
        raise RootError("it would change the program")
    options = lldb.SBExpressionOptions()
    # Without its JIT compiler, LLDB interprets the expression itself, and cannot call anything in the program.
    options.SetAllowJIT(False)
    options.SetAutoApplyFixIts(False)
    options.SetSuppressPersistentResult(True)
    options.SetTimeoutInMicroSeconds(TIMEOUT_MICROSECONDS)
    value = frame.EvaluateExpression(text, options)
    if value.GetError().Success():
        return value
    message = value.GetError().GetCString() or "it has no value"
    if re.search("Can't (evaluate|run) the expression|interpreter|without a running target", message, re.IGNORECASE):
        raise RootError("it would call a function of the program, which a graph never does")
    cause = re.search(r"error: (?:<user expression \d+>:\d+:\d+: )?(.+)", message)
    raise RootError(cause[1] if cause else message.strip().splitlines()[0])


def follow_simple_path(frame: lldb.SBFrame, path: str, is_rust: bool) -> lldb.SBValue:
    """Follows LLDB's children, which treats `.` and `->` alike and indexes a container without its `operator[]`."""
    first, *steps = re.findall(r"\[\d+\]|\w+", path)
    value = frame.GetValueForVariablePath(first, lldb.eNoDynamicValues)
    for step in steps:
        value = find_child(value, f"__{step}" if is_rust and step.isdigit() else step)
    return value


def find_child(value: lldb.SBValue, name: str) -> lldb.SBValue:
    value.SetPreferSyntheticValue(True)
    if INDEX.fullmatch(name):
        # Asked for a child by its index, LLDB would also give a member of a struct, or of a pointer's target.
        if value.GetChildAtIndex(0).GetName() == "[0]":
            return value.GetChildAtIndex(int(name[1:-1]))
        return value.GetValueForExpressionPath(name) if value.GetType().IsPointerType() else lldb.SBValue()
    child = value.GetChildMemberWithName(name)
    if not child.IsValid():
        child = value.GetNonSyntheticValue().GetChildMemberWithName(name)
    if not child.IsValid() and value.IsSynthetic():
        child = value.Dereference().GetChildMemberWithName(name)
    return child


def resolve_row(
    types: TypeRegistry, frame: lldb.SBFrame, scope: str | None, rows: list[str]
) -> tuple[str, lldb.SBValue]:
    """A row's path and value, found from the names of the rows down to it, because its `evaluateName` is often wrong.

    `scope` is None for a row of the Watch view, whose first name is an expression.
    """
    value = evaluate(frame, rows[0], types.is_rust) if scope is None else find_scope_row(frame, scope, rows[0])
    path = rows[0].partition(" @ ")[0] if scope else rows[0]
    for name in rows[1:]:
        if name == "[raw]":
            value = value.GetNonSyntheticValue()
            continue
        is_pointer = value.GetType().IsPointerType()
        value.SetPreferDynamicValue(lldb.eDynamicDontRunTarget)
        child = find_child(value, name) if INDEX.fullmatch(name) else find_child_row(value, name)
        if not child.IsValid():
            raise RootError(f"{path} has no {name} now")
        path = extend_path(path, name, is_pointer and not types.is_rust, child)
        value = original_of(types, value, name, child)
    return path, value


def find_scope_row(frame: lldb.SBFrame, scope: str, row: str) -> lldb.SBValue:
    # The adapter distinguishes variables of one name as `name @ file:line`.
    name, _, declaration = row.partition(" @ ")
    is_global = scope == "Globals"
    for value in reversed(list(frame.GetVariables(not is_global, not is_global, is_global, True))):
        if value.GetName() == name and (":" not in declaration or declaration.endswith(f":{line_of(value)}")):
            return value
    raise RootError("this frame has no such variable")


def find_child_row(value: lldb.SBValue, name: str) -> lldb.SBValue:
    """Searches the children one by one, since base classes and unnamed members are rows but cannot be looked up."""
    for child in map(value.GetChildAtIndex, range(min(value.GetNumChildren(), 10_000))):
        if (child.GetName() or "") == name or (not child.GetName() and name in ("<null>", "(anonymous)")):
            return child
    return lldb.SBValue()


def extend_path(path: str, row: str, is_pointer: bool, child: lldb.SBValue) -> str:
    if row.startswith("*"):
        return f"*{path}"
    # An unnamed member or a base class adds no step.
    if not child.GetName() or child.GetName() == child.GetTypeName():
        return f"(*{path})" if is_pointer else path
    operand = path if SIMPLE_PATH.fullmatch(path) or path.startswith("(") else f"({path})"
    return operand + (row if row.startswith("[") else ("->" if is_pointer else ".") + row)


def original_of(types: TypeRegistry, container: lldb.SBValue, row: str, child: lldb.SBValue) -> lldb.SBValue:
    """Some of LLDB's formatters list copies of a container's elements. This finds the element itself."""
    if child.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS or not INDEX.fullmatch(row):
        return child
    index, decoded = int(row[1:-1]), decode_value(types, container)
    if "target" not in decoded:
        return child
    decoder, address = parse_key(types, decoded["target"]["key"])
    try:
        # A map's row is a pair, which has the address of its key.
        items = [field for field in decoder.read_object(address, 2 * index + 2)["fields"] if field["kind"] != "value"]
    except UnreadableError:
        return child
    item = items[index] if index < len(items) else {}
    key = item.get("at") or (item["target"]["key"] if item.get("embedded") else None)
    # The element of a `vector<bool>` is one bit, which no value of LLDB's can represent.
    if key is None or isinstance(parse_key(types, key)[0], Bit):
        return child
    return types.value_at(parse_key(types, key)[1], child.GetType())


def local_roots(types: TypeRegistry, frame: lldb.SBFrame) -> list[Json]:
    """The frame's arguments and local variables, outermost first. An inner variable replaces one that it shadows."""
    options = lldb.SBVariablesOptions()
    options.SetIncludeArguments(True)
    options.SetIncludeLocals(True)
    options.SetInScopeOnly(True)
    # Clang marks the structured bindings of a pair or a tuple as artificial, and LLDB would leave them out.
    options.SetIncludeRuntimeSupportValues(True)
    variables = list(frame.GetVariables(options))
    # GCC lists a lambda's captures as artificial variables with no line, and they are set from the start.
    is_gcc_lambda = any(variable.GetName() == "__closure" for variable in variables)
    roots: dict[str, Json] = {}
    for index, variable in enumerate(variables):
        name = variable.GetName()
        if not name or RANGE_LOOP_VARIABLE.match(name) or is_declared_later(frame, variable):
            continue
        is_artificial = variable.IsRuntimeSupportValue()
        # The compiler's own variables, such as the length of a variable-length array, have reserved names.
        if is_artificial and name.startswith(("_", ".")):
            continue
        if not is_artificial or is_gcc_lambda or line_of(variable) or is_binding_reached(frame, variables, index):
            roots[name] = {"name": name, **decode_value(types, variable)}
        elif not any(is_declared_later(frame, earlier) for earlier in variables[:index]):
            roots[name] = {"name": name, "unreadable": NO_LINE}
    return list(roots.values())


def line_of(variable: lldb.SBValue) -> int:
    return int(variable.GetDeclaration().GetLine())


def is_declared_later(frame: lldb.SBFrame, variable: lldb.SBValue) -> bool:
    """A C or C++ block lists all its variables from its start, when those below the paused line still hold garbage."""
    here, declared = frame.GetLineEntry(), variable.GetDeclaration()
    is_local = variable.GetValueType() == lldb.eValueTypeVariableLocal
    return bool(is_local and declared.GetFileSpec() == here.GetFileSpec() and declared.GetLine() > here.GetLine() > 0)


def is_binding_reached(frame: lldb.SBFrame, variables: list[lldb.SBValue], index: int) -> bool:
    """Whether a structured binding with no line belongs to a range-based loop, or precedes a variable that is set."""
    for earlier in reversed(variables[:index]):
        if RANGE_LOOP_VARIABLE.match(earlier.GetName() or ""):
            return True
        if line_of(earlier):
            break
    following = next((later for later in variables[index:] if line_of(later)), None)
    return following is not None and not is_declared_later(frame, following)

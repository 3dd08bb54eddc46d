"""Resolves the client's root requests (an expression, the locals, a Variables row and so on) to values."""

from __future__ import annotations

from typing import Any

from .class_info import is_getter
from .formatting import format_error, format_primitive, is_primitive
from .identity_table import IdentityTable, SerialMap
from .pydevd_internals import SuspendedThread, is_variable_group
from .reflection import MISSING, find_in_mro, name_of
from .safe_eval import SideEffectError, safe_eval
from .scope import Scope


class UserError(Exception):
    """An error whose message is shown to the user as it is."""


class Root:
    """A starting point of a walk, of one of five kinds.

    "variable" is a local variable. "explicit" is a value that the user asked for, which is opened even if it is a class
    or a module. "followed" is a weak root. For "text" the value is already formatted, and for "unreadable" a reason.
    """

    def __init__(self, name: str, kind: str, value: Any) -> None:
        self.name = name
        self.kind = kind
        self.value = value


class RootResolver:
    """A request may run the program's code only if it has `isFirst`, which means that the user has just made it."""

    def __init__(self, thread: SuspendedThread, table: IdentityTable, strong: SerialMap, row_requests: dict[int, Any]):
        self._thread = thread
        self._table = table
        self._strong = strong
        self._row_requests = row_requests

    def resolve(self, request: dict[str, Any]) -> list[Root]:
        request = self._row_requests.get(request["key"], request)
        kind, name = request["kind"], request["name"]
        if kind == "locals":
            return [Root(name, "variable", value) for name, value in self._scope_of(request).list_locals()]
        if kind == "expression":
            return [Root(name, "explicit", self._evaluate(request))]
        # The client never sends "explicit" or "expired". `_resolve_row` stores those requests for later pauses.
        if kind == "followed" or kind == "explicit":
            return [self._resolve_serial(request["id"], name, kind)]
        if kind == "expired":
            return [Root(name, "unreadable", "a value of an earlier pause")]
        return [self._run_getter(request) if kind == "getter" else self._resolve_row(request)]

    def _scope_of(self, request: dict[str, Any]) -> Scope:
        return Scope(self._thread.frame, is_global=bool(request.get("isGlobal")))

    def _evaluate(self, request: dict[str, Any]) -> Any:
        name = request["name"]
        expression = request.get("path", name).strip()
        scope = self._scope_of(request)
        try:
            return scope.evaluate(expression) if request["isFirst"] else safe_eval(expression, scope)
        except SideEffectError:
            message = f"{name} may have side effects, so it was not run again. Capture again to run it."
            raise UserError(message) from None
        except BaseException as error:
            advice = "Check the expression, and the frame that it is for."
            raise UserError(f"Cannot evaluate {name}: {format_error(error)}. {advice}") from None

    def _resolve_serial(self, serial: int, name: str, kind: str) -> Root:
        value = self._table.find_object(serial, self._strong)
        if value is not MISSING:
            return Root(name, kind, value)
        is_holding = self._strong is self._table.strong
        return Root(name, "unreadable", "collected" if is_holding else "collected, or not held between pauses")

    def _run_getter(self, request: dict[str, Any]) -> Root:
        name = request["name"]
        if not request["isFirst"]:
            return Root(name, "unreadable", "the getter was run at an earlier pause")
        owner = self._table.find_object(request["id"], self._strong)
        getter = MISSING if owner is MISSING else find_in_mro(type(owner), request["property"])
        if not is_getter(getter):
            raise UserError(f"Cannot find the property {name} in this pause. Capture again, or type an expression.")
        try:
            return Root(name, "explicit", find_in_mro(type(getter), "__get__")(getter, owner, type(owner)))
        except BaseException as error:
            raise UserError(f"The property {name} raised {format_error(error)}") from None

    def _resolve_row(self, row: dict[str, Any]) -> Root:
        """Finds the object that a row shows. Later pauses use a path that leads to it now, or else the same object."""
        key, name = row["key"], row["name"]
        target = self._thread.find_variable(row["reference"]) if row["reference"] and row["isFirst"] else MISSING
        if not row["isFirst"] or (row["reference"] and target is MISSING):
            raise UserError(f"The row {name} belongs to an earlier pause. Graph it again from Variables.")
        if is_variable_group(target):
            raise UserError(f"The row {name} is the debugger's own grouping, not a value. Graph a row inside it.")
        for path in row["paths"]:
            try:
                value = safe_eval(path, self._scope_of(row))
            except Exception:
                continue
            if value is target or (target is MISSING and self._matches_row(value, row)):
                is_shadowed = row["isGlobal"] and not self._evaluates_to(path, value)
                name = _qualify_with_globals(path) if is_shadowed else path
                self._row_requests[key] = {**row, "kind": "expression", "name": name, "path": path, "isFirst": False}
                return Root(name, "explicit", value)
        if target is MISSING or is_primitive(target):
            self._row_requests[key] = {"kind": "expired", "name": name}
            return Root(name, "text", row["shown"]) if target is MISSING else Root(name, "explicit", target)
        serial = self._table.assign_serial(target, self._strong)
        self._row_requests[key] = {"kind": "explicit", "name": name, "id": serial}
        return Root(name, "explicit", target)

    def _evaluates_to(self, path: str, value: object) -> bool:
        try:
            return safe_eval(path, Scope(self._thread.frame)) is value
        except Exception:
            return False

    def _matches_row(self, value: object, row: dict[str, Any]) -> bool:
        """Compares by type and text, since debugpy gives no reference for a number, a string or a subclass of one."""
        if not self._thread.has_listed(value) or row.get("type", name_of(type(value))) != name_of(type(value)):
            return False
        may_be_truncated = (type(value) is str or type(value) is bytes) and "..." in row["shown"]
        return not is_primitive(value) or format_primitive(value) == row["shown"] or may_be_truncated


def _qualify_with_globals(path: str) -> str:
    variable = path.replace("[", ".").split(".")[0]
    return f'globals()["{variable}"]{path[len(variable):]}'

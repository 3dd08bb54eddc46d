"""Turns the driver's requests, which src/debuggers/python/requests.ts defines, into values."""

from __future__ import annotations

from typing import Any

from .debugger import Suspension, is_grouping
from .layout import is_getter
from .quiet import Refused, evaluate_quietly
from .reflect import MISSING, inherited, name_of
from .scope import Scope
from .spell import describe_error, is_primitive, spell
from .table import Numbered, Table
from .walk import Root

ADVICE = "Check the expression, and the frame that it is for."


class Failure(Exception):
    """Says to the user why a root has no value."""


class Resolver:
    def __init__(self, suspension: Suspension, table: Table, held: Numbered, rows: dict[int, dict[str, Any]]) -> None:
        self._suspension = suspension
        self._table = table
        self._held = held
        # By the key of a row's request, the request that finds it at later pauses.
        self._rows = rows

    def resolve(self, request: dict[str, Any]) -> list[Root]:
        request = self._rows.get(request["key"], request)
        kind, name = request["kind"], request["name"]
        if kind == "locals":
            return [Root(name, "variable", value) for name, value in self._scope(request).local_variables()]
        if kind == "expression":
            return [Root(name, "given", self._evaluate(request))]
        if kind == "followed" or kind == "given":
            return [self._recall(request["id"], name, kind)]
        if kind == "lost":
            return [Root(name, "unreadable", "a value of an earlier pause")]
        return [self._run_getter(request) if kind == "getter" else self._find_row(request)]

    def _scope(self, request: dict[str, Any]) -> Scope:
        return Scope(self._suspension.frame, is_global=bool(request.get("isGlobal")))

    def _evaluate(self, request: dict[str, Any]) -> Any:
        name = request["name"]
        expression = request.get("path", name).strip()
        scope = self._scope(request)
        try:
            return scope.evaluate(expression) if request["isFirst"] else evaluate_quietly(expression, scope)
        except Refused:
            raise Failure(f"{name} may have side effects, so it was not run again. Capture again to run it.") from None
        except BaseException as error:
            raise Failure(f"Cannot evaluate {name}: {describe_error(error)}. {ADVICE}") from None

    def _recall(self, serial: int, name: str, form: str) -> Root:
        value = self._table.find(serial, self._held)
        if value is not MISSING:
            return Root(name, form, value)
        is_known_dead = self._held is self._table.held
        return Root(name, "unreadable", "collected" if is_known_dead else "collected, or not held between pauses")

    def _run_getter(self, request: dict[str, Any]) -> Root:
        name = request["name"]
        if not request["isFirst"]:
            return Root(name, "unreadable", "the getter was run at an earlier pause")
        owner = self._table.find(request["id"], self._held)
        getter = MISSING if owner is MISSING else inherited(type(owner), request["property"])
        if not is_getter(getter):
            raise Failure(f"Cannot find the property {name} in this pause. Capture again, or type an expression.")
        try:
            return Root(name, "given", inherited(type(getter), "__get__")(getter, owner, type(owner)))
        except BaseException as error:
            raise Failure(f"The property {name} raised {describe_error(error)}") from None

    def _find_row(self, row: dict[str, Any]) -> Root:
        """A row is the object that it shows. Later it is its path, if that leads to the same object now."""
        key, name = row["key"], row["name"]
        shown = self._suspension.shown(row["reference"]) if row["reference"] and row["isFirst"] else MISSING
        if not row["isFirst"] or (row["reference"] and shown is MISSING):
            raise Failure(f"The row {name} belongs to an earlier pause. Graph it again from Variables.")
        if is_grouping(shown):
            raise Failure(f"The row {name} is the debugger's own grouping, not a value. Graph a row inside it.")
        for path in row["paths"]:
            try:
                value = evaluate_quietly(path, self._scope(row))
            except Exception:
                continue
            if value is shown or (shown is MISSING and self._is_shown_as(value, row)):
                is_shadowed = row["isGlobal"] and not self._leads_to(path, value)
                name = _through_globals(path) if is_shadowed else path
                self._rows[key] = {**row, "kind": "expression", "name": name, "path": path, "isFirst": False}
                return Root(name, "given", value)
        if shown is MISSING or is_primitive(shown):
            self._rows[key] = {"kind": "lost", "name": name}
            return Root(name, "spelt", row["shown"]) if shown is MISSING else Root(name, "given", shown)
        self._rows[key] = {"kind": "given", "name": name, "id": self._table.number(shown, self._held)}
        return Root(name, "given", shown)

    def _leads_to(self, path: str, value: object) -> bool:
        try:
            return evaluate_quietly(path, Scope(self._suspension.frame)) is value
        except Exception:
            return False

    def _is_shown_as(self, value: object, row: dict[str, Any]) -> bool:
        """The debugger gives no reference for a number or a string, nor for an instance of a subclass of one."""
        if not self._suspension.has_shown(value) or row.get("type", name_of(type(value))) != name_of(type(value)):
            return False
        is_text = type(value) is str or type(value) is bytes
        return not is_primitive(value) or spell(value) == row["shown"] or (is_text and "..." in row["shown"])


def _through_globals(path: str) -> str:
    variable = path.replace("[", ".").split(".")[0]
    return f'globals()["{variable}"]{path[len(variable):]}'

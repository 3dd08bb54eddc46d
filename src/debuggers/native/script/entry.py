"""Answers the requests of lldb-reader.ts."""

from __future__ import annotations

import base64
import json
import time

import lldb

from .layouts import ProgramTypes
from .local_variables import local_roots
from .members import UnknownLayoutError
from .memory import FIRST_MADE_UP, Memory, UnreadableError
from .opaque import UNKNOWN_LAYOUT
from .paths import NoPathError, follow
from .records import UNION_NOTE, Record, doubted
from .roots import RootError, evaluate, held_by, row_value
from .shapes import Json, ObjectShape

# One request ends after this much, so that a capture can be cancelled and the debugger is not kept waiting.
FIELDS_PER_REQUEST = 20_000
SECONDS_PER_REQUEST = 0.25
C_DIALECTS = ("eLanguageTypeC", "eLanguageTypeC89", "eLanguageTypeC99", "eLanguageTypeC11", "eLanguageTypeC17")
LANGUAGES = {getattr(lldb, name, None): "c" for name in C_DIALECTS} | {lldb.eLanguageTypeRust: "rust"}
NO_ADDRESS_NOTE = "A value that lies in a register, or that an expression made, has no address to be known by."


class Session:
    """One run of the program. `where` is a thread's id and a frame's index."""

    def __init__(self, process: lldb.SBProcess) -> None:
        self.process = process
        self.run: int = process.GetUniqueID()
        self.memory = Memory(process)
        self.languages: dict[str, ProgramTypes] = {}
        self.sent: set[str] = set()

    def begin(self, where: list[int]) -> Json:
        self.memory.forget()
        self.sent.clear()
        language = LANGUAGES.get(self.frame(where).GetCompileUnit().GetLanguage(), "cpp")
        self.types = self.languages.setdefault(language, ProgramTypes(self.memory, language))
        return {"language": language, "run": self.run, "stop": self.process.GetStopID()}

    def frame(self, where: list[int]) -> lldb.SBFrame:
        return self.process.GetThreadByID(where[0]).GetFrameAtIndex(where[1])

    def confirm(self) -> bool:
        return True

    def evaluate(self, where: list[int], expression: str) -> Json:
        try:
            return follow(self.types, self.frame(where), expression.strip())
        except (NoPathError, UnknownLayoutError):
            return held_by(self.types, evaluate(self.frame(where), expression, self.types.is_rust))

    def row(self, where: list[int], scope: str | None, names: list[str]) -> Json:
        name, value = row_value(self.types, self.frame(where), scope, names)
        return {"name": name, **held_by(self.types, value)}

    def locals(self, where: list[int]) -> list[Json]:
        return local_roots(self.types, self.frame(where))

    def read(self, places: list[Json], room: int, ahead: int) -> list[tuple[str, Json]]:
        """Reads the places in order, and then on from them, for as long as one request may take."""
        readings: list[tuple[str, Json]] = []
        queued = {place["key"] for place in places}
        fields, deadline, most = 0, time.monotonic() + SECONDS_PER_REQUEST, len(places) + ahead
        for place in places:
            reading = self.reading_of(place, room)
            readings.append((place["key"], reading))
            self.sent.add(place["key"])
            fields += len(reading["fields"])
            if fields > FIELDS_PER_REQUEST or time.monotonic() > deadline:
                break
            for target in (slot["target"] for slot in reading["fields"] if "target" in slot):
                if len(places) < most and target["key"] not in self.sent and target["key"] not in queued:
                    queued.add(target["key"])
                    places.append(target)
        return readings

    def reading_of(self, place: Json, room: int) -> Json:
        start, _, id_ = place["key"].partition(" ")
        address = int(start, 16)
        shape = next(types.by_id[id_] for types in (self.types, *self.languages.values()) if id_ in types.by_id)
        empty: Json = {"type": shape.name, "fields": []}
        try:
            self.memory.read(address, min(shape.size, 1))
        except UnreadableError as error:
            return {**empty, "isWild": True, "unreadable": f"wild pointer: {error}"}
        if isinstance(shape, ObjectShape) and shape.is_closed and not place.get("isAskedFor"):
            return {**empty, "unopened": True}
        try:
            reading = {**empty, **shape.read(address, room)}
        except UnreadableError as error:
            return {**empty, "unreadable": str(error)}
        except UnknownLayoutError:
            return {**empty, "unreadable": UNKNOWN_LAYOUT}
        if shape.unread_state:
            reading.setdefault("unreadable", shape.unread_state)
        if place.get("isDoubtful"):
            reading["fields"] = [doubted(self.memory, slot) for slot in reading["fields"]]
            # A struct or an array shows its own bytes, while a container's elements are found by trusting them.
            if not isinstance(shape, Record) and not shape.name.endswith("]"):
                reading.setdefault("unreadable", "it lies in a union, where another member may be in use")
        if any(" " in slot.get("mayLeadTo", "") and "boxType" not in slot for slot in reading["fields"]):
            reading["note"] = UNION_NOTE
        if address >= FIRST_MADE_UP:
            reading["note"] = NO_ADDRESS_NOTE
        return reading


sessions: dict[int, Session] = {}


def answer(process: lldb.SBProcess, method: str, args: list[object]) -> Json:
    if not process.IsValid() or process.GetState() in (lldb.eStateExited, lldb.eStateDetached):
        return {"left": "ended"}
    is_stopped = process.GetState() in (lldb.eStateStopped, lldb.eStateCrashed)
    if not is_stopped or (method != "begin" and args.pop(0) != process.GetStopID()):
        return {"left": "resumed"}
    if process.GetUniqueID() not in sessions:
        sessions.clear()
        sessions[process.GetUniqueID()] = Session(process)
    try:
        return {"result": getattr(sessions[process.GetUniqueID()], method)(*args)}
    except RootError as error:
        return {"failure": str(error)}


def serve(debugger: lldb.SBDebugger, request: str, result: lldb.SBCommandReturnObject, _: object) -> None:
    """An LLDB command. Whatever a script prints is also copied to the Debug Console, and a command's result is not."""
    method, args = json.loads(base64.b64decode(request))
    try:
        process = debugger.GetSelectedTarget().GetProcess()
        reply = {"result": True} if method == "ping" else answer(process, method, args)
    except Exception as error:
        reply = {"defect": f"{type(error).__name__}: {error}"}
    result.AppendMessage(f"<answer>{json.dumps(reply, separators=(',', ':'))}</answer>")

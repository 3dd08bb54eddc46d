"""Handles the requests of lldb-reader.ts, which arrive as the argument of a custom LLDB command."""

from __future__ import annotations

import base64
import json
import time

import lldb

from .decoder import Json, ObjectDecoder
from .fallbacks import UNKNOWN_LAYOUT
from .members import UnknownLayoutError
from .memory import FIRST_FAKE_ADDRESS, Memory, UnreadableError
from .paths import UnsupportedPathError, resolve_path
from .program_types import ProgramTypes
from .roots import RootError, decode_value, evaluate, local_roots, resolve_row
from .structs import IN_UNION, UNION_NOTE, Struct, is_union_pointer, mark_as_union_member

# One request ends after this much work, so that a capture can be cancelled and the debugger stays responsive.
FIELDS_PER_REQUEST = 20_000
SECONDS_PER_REQUEST = 0.25
C_DIALECTS = ("eLanguageTypeC", "eLanguageTypeC89", "eLanguageTypeC99", "eLanguageTypeC11", "eLanguageTypeC17")
LANGUAGES = {getattr(lldb, name, None): "c" for name in C_DIALECTS} | {lldb.eLanguageTypeRust: "rust"}
NO_ADDRESS_NOTE = "A value that lies in a register, or that an expression made, has no address to identify it by."


class Session:
    """The state for one run of the program. Each public method is a request that the host can make."""

    def __init__(self, process: lldb.SBProcess) -> None:
        self.process = process
        self.memory = Memory(process)
        self.types_by_language: dict[str, ProgramTypes] = {}
        self.sent_keys: set[str] = set()

    def begin_capture(self, frame_ref: Json) -> Json:
        self.memory.clear_caches()
        self.sent_keys.clear()
        language = LANGUAGES.get(self._frame_of(frame_ref).GetCompileUnit().GetLanguage(), "cpp")
        self.types = self.types_by_language.setdefault(language, ProgramTypes(self.memory, language))
        return {"language": language, "runId": self.process.GetUniqueID(), "stopId": self.process.GetStopID()}

    def check_paused(self) -> None:
        """Has nothing to do, since `dispatch` checks before every request that the program is at the same pause."""

    def evaluate(self, frame_ref: Json, expression: str) -> Json:
        try:
            return resolve_path(self.types, self._frame_of(frame_ref), expression.strip())
        except (UnsupportedPathError, UnknownLayoutError):
            return decode_value(self.types, evaluate(self._frame_of(frame_ref), expression, self.types.is_rust))

    def read_row(self, frame_ref: Json, scope: str | None, names: list[str]) -> Json:
        name, value = resolve_row(self.types, self._frame_of(frame_ref), scope, names)
        return {"name": name, **decode_value(self.types, value)}

    def read_locals(self, frame_ref: Json) -> list[Json]:
        return local_roots(self.types, self._frame_of(frame_ref))

    def read_objects(self, queue: list[Json], max_fields: int, read_ahead: int) -> list[tuple[str, Json]]:
        """Reads the queued objects, and then up to `read_ahead` more, breadth first, within one request's limits."""
        records: list[tuple[str, Json]] = []
        queued = {location["key"] for location in queue}
        field_count, deadline, max_objects = 0, time.monotonic() + SECONDS_PER_REQUEST, len(queue) + read_ahead
        for location in queue:
            record = self._read_object(location, max_fields)
            records.append((location["key"], record))
            self.sent_keys.add(location["key"])
            field_count += len(record["fields"])
            if field_count > FIELDS_PER_REQUEST or time.monotonic() > deadline:
                break
            for target in (field["target"] for field in record["fields"] if "target" in field):
                if len(queue) < max_objects and target["key"] not in self.sent_keys and target["key"] not in queued:
                    queued.add(target["key"])
                    queue.append(target)
        return records

    def _frame_of(self, frame_ref: Json) -> lldb.SBFrame:
        return self.process.GetThreadByID(frame_ref["threadId"]).GetFrameAtIndex(frame_ref["index"])

    def _read_object(self, location: Json, max_fields: int) -> Json:
        hex_address, _, type_id = location["key"].partition(" ")
        address = int(hex_address, 16)
        # An object of an earlier capture may have been found in a frame of another language.
        registries = (self.types, *self.types_by_language.values())
        decoder = next(types.decoders[type_id] for types in registries if type_id in types.decoders)
        empty: Json = {"type": decoder.name, "fields": []}
        try:
            self.memory.read(address, min(decoder.size, 1))
        except UnreadableError as error:
            return {**empty, "isWild": True, "unreadable": f"wild pointer: {error}"}
        if isinstance(decoder, ObjectDecoder) and decoder.is_unopened and not location.get("isRequested"):
            return {**empty, "unopened": True}
        try:
            record = {**empty, **decoder.read_object(address, max_fields)}
        except UnreadableError as error:
            return {**empty, "unreadable": str(error)}
        except UnknownLayoutError:
            return {**empty, "unreadable": UNKNOWN_LAYOUT}
        if decoder.incomplete_reason:
            record.setdefault("unreadable", decoder.incomplete_reason)
        if location.get("isInUnion"):
            record["fields"] = [mark_as_union_member(self.memory, field) for field in record["fields"]]
            # A struct or an array shows its own bytes, while a container's elements are found by trusting its bytes.
            if not isinstance(decoder, Struct) and not decoder.name.endswith("]"):
                record.setdefault("unreadable", IN_UNION)
        if any(map(is_union_pointer, record["fields"])):
            record["note"] = UNION_NOTE
        if address >= FIRST_FAKE_ADDRESS:
            record["note"] = NO_ADDRESS_NOTE
        return record


# The current run's session, by the id of its process. Restarting the program replaces it.
sessions: dict[int, Session] = {}


def dispatch(process: lldb.SBProcess, method: str, args: list[object]) -> Json:
    """Calls a method of `Session`. Except for `begin_capture`, the first argument is the id of the expected stop."""
    if not process.IsValid() or process.GetState() in (lldb.eStateExited, lldb.eStateDetached):
        return {"programState": "ended"}
    is_stopped = process.GetState() in (lldb.eStateStopped, lldb.eStateCrashed)
    if not is_stopped or (method != "begin_capture" and args.pop(0) != process.GetStopID()):
        return {"programState": "resumed"}
    if process.GetUniqueID() not in sessions:
        sessions.clear()
        sessions[process.GetUniqueID()] = Session(process)
    try:
        return {"result": getattr(sessions[process.GetUniqueID()], method)(*args)}
    except RootError as error:
        return {"rootError": str(error)}


def serve(debugger: lldb.SBDebugger, request: str, result: lldb.SBCommandReturnObject, _: object) -> None:
    """The LLDB command. It replies through `result`, because printed text would be copied to the Debug Console."""
    method, args = json.loads(base64.b64decode(request))
    try:
        process = debugger.GetSelectedTarget().GetProcess()
        reply = {"result": True} if method == "ping" else dispatch(process, method, args)
    except Exception as error:
        reply = {"internalError": f"{type(error).__name__}: {error}"}
    result.AppendMessage(f"<reply>{json.dumps(reply, separators=(',', ':'))}</reply>")

"""Readers of functions, generators and the interpreter's other objects."""

from __future__ import annotations

import sys
from gc import get_referents
from types import CellType, FrameType, FunctionType, ModuleType
from typing import Any

from .constants import CAPTURED, INTERNAL, PROPERTY
from .reflect import definitions_of, inherited, is_a, name_of, native_attribute, plain
from .sink import Sink

CO_OPTIMIZED = 1
# Before Python 3.13, reading a function's variables leaves a copy of them in its frame, until they are read again.
FRAMES_KEEP_COPIES = sys.version_info < (3, 13)
_PREFIXES = {"generator": "gi", "coroutine": "cr", "async_generator": "ag"}


def read_function(sink: Sink, function: Any, base: Any) -> None:
    code = function.__code__
    sink.detail().summary = plain(function.__name__)
    for name, cell in zip(code.co_freevars, function.__closure__ or ()):
        _put_cell(sink, CAPTURED, name, cell)
    if function.__defaults__ is not None:
        defaults = list(tuple.__iter__(function.__defaults__))
        names = code.co_varnames[: code.co_argcount]
        pairs = [(f"default {name}", value) for name, value in zip(names[::-1], defaults[::-1])]
        sink.put(INTERNAL, pairs[::-1])
    if function.__kwdefaults__ is not None:
        items = list(dict.items(function.__kwdefaults__))
        sink.put(INTERNAL, [(f"keyword default {name}", value) for name, value in items if type(name) is str])


def read_cell(sink: Sink, cell: Any, base: Any) -> None:
    _put_cell(sink, PROPERTY, "cell_contents", cell)


def _put_cell(sink: Sink, code: int, name: str, cell: Any) -> None:
    try:
        sink.put_one(code, name, cell.cell_contents)
    except ValueError:
        sink.put_unreadable(code, name, "not assigned")


def read_method(sink: Sink, method: Any, base: Any) -> None:
    function = method.__func__
    if type(function) is type(read_method):
        sink.detail().summary = plain(function.__name__)
    sink.put(INTERNAL, (("__self__", method.__self__), ("__func__", function)))


def read_native_function(sink: Sink, function: Any, base: Any) -> None:
    sink.detail().summary = function.__name__
    owner = function.__self__
    if owner is not None and not is_a(owner, ModuleType):
        sink.put_one(INTERNAL, "__self__", owner)


def read_native_method(sink: Sink, method: Any, base: Any) -> None:
    """One that is not bound to an object, such as `str.upper`."""
    sink.detail().summary = f"{name_of(method.__objclass__)}.{method.__name__}"


def read_generator(sink: Sink, generator: Any, base: Any) -> None:
    """Also a coroutine, or an asynchronous generator."""
    prefix = _PREFIXES[base.__name__]
    frame = getattr(generator, f"{prefix}_frame")
    state = "finished" if frame is None else f"at line {frame.f_lineno}"
    sink.detail().summary = f"{plain(generator.__name__)}, {state}"
    if frame is None:
        return
    # Two generators that look alike may yet differ in what their stacks hold.
    sink.detail().digest = f"generator-{sink.serials[id(generator)]}"
    sink.put(CAPTURED, list(frame.f_locals.items()))
    name = "gi_yieldfrom" if prefix == "gi" else f"{prefix}_await"
    if getattr(generator, name) is not None:
        sink.put_one(PROPERTY, name, getattr(generator, name))
    sink.put_unnamed(_stack_of(generator, frame))


def _stack_of(generator: Any, frame: Any) -> list[Any]:
    """The collector is shown a generator's variables and its stack, where a `for` loop keeps its iterator."""
    workings = {id(part) for part in (frame, frame.f_code, frame.f_globals, frame.f_builtins, frame.f_trace)}
    if FRAMES_KEEP_COPIES:
        workings.add(id(frame.f_locals))
    return [
        part
        for part in get_referents(generator if sys.version_info >= (3, 11) else frame)
        if id(part) not in workings
        and type(part) is not CellType
        and type(part) is not FrameType
        and not (type(part) is FunctionType and part.__code__ is frame.f_code)
    ]


def read_exception(sink: Sink, error: Any, base: Any) -> None:
    arguments = native_attribute(base, "args", error)
    if type(arguments) is tuple and arguments and type(arguments[0]) is str:
        sink.summarize("", arguments[0])
    is_covered = inherited(type(error), "args") is not inherited(base, "args")
    sink.put_one(PROPERTY, "‹BaseException.args›" if is_covered else "args", arguments)
    for name in ("__cause__", "__context__", "__traceback__"):
        value = native_attribute(base, name, error)
        if value is not None:
            sink.put_one(INTERNAL, name, value)


def read_class(sink: Sink, cls: Any, base: Any) -> None:
    definitions = [item for item in definitions_of(cls).items() if item[0] not in ("__dict__", "__weakref__")]
    sink.put_some(PROPERTY, definitions, len(definitions))
    sink.put_one(INTERNAL, "__bases__", inherited(type, "__bases__").__get__(cls))


def read_frame(sink: Sink, frame: Any, base: Any) -> None:
    # A class body's variables can be any mapping.
    if frame.f_code.co_flags & CO_OPTIMIZED or type(frame.f_locals) is dict:
        variables = frame.f_locals
        sink.put_some(CAPTURED, variables.items(), len(variables))
    sink.put_one(PROPERTY, "f_back", frame.f_back)


def read_traceback(sink: Sink, traceback: Any, base: Any) -> None:
    sink.put(PROPERTY, (("tb_frame", traceback.tb_frame), ("tb_next", traceback.tb_next)))


def label_module(module: Any) -> str:
    name = dict.get(native_attribute(ModuleType, "__dict__", module), "__name__")
    return name if type(name) is str else ""


def label_frame(frame: Any) -> str:
    return f"{plain(frame.f_code.co_name)}, at line {frame.f_lineno}"

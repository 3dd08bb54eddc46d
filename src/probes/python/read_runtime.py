"""Readers of the interpreter's own objects: functions, generators, exceptions, classes, modules and frames."""

from __future__ import annotations

import sys
from gc import get_referents
from types import CellType, FrameType, FunctionType, ModuleType
from typing import Any

from .constants import CAPTURED, INTERNAL, PROPERTY
from .reflection import class_dict_of, find_in_mro, get_native_attribute, is_instance, name_of, to_exact_str
from .slice_writer import SliceWriter

# The flag on the code of a function, as opposed to that of a module or a class body.
CO_OPTIMIZED = 1
# Before Python 3.13, reading a function's `f_locals` leaves a copy of the variables in its frame until the next read.
FRAMES_COPY_LOCALS = sys.version_info < (3, 13)
_ATTRIBUTE_PREFIXES = {"generator": "gi", "coroutine": "cr", "async_generator": "ag"}


def read_function(writer: SliceWriter, function: Any, base: Any) -> None:
    code = function.__code__
    writer.details.summary = to_exact_str(function.__name__)
    for name, cell in zip(code.co_freevars, function.__closure__ or ()):
        _add_cell(writer, CAPTURED, name, cell)
    if function.__defaults__ is not None:
        defaults = list(tuple.__iter__(function.__defaults__))
        names = code.co_varnames[: code.co_argcount]
        pairs = [(f"default {name}", value) for name, value in zip(names[::-1], defaults[::-1])]
        writer.add_fields(INTERNAL, pairs[::-1])
    if function.__kwdefaults__ is not None:
        items = list(dict.items(function.__kwdefaults__))
        writer.add_fields(INTERNAL, [(f"keyword default {name}", value) for name, value in items if type(name) is str])


def read_cell(writer: SliceWriter, cell: Any, base: Any) -> None:
    _add_cell(writer, PROPERTY, "cell_contents", cell)


def _add_cell(writer: SliceWriter, code: int, name: str, cell: Any) -> None:
    try:
        writer.add_field(code, name, cell.cell_contents)
    except ValueError:
        writer.add_unreadable_field(code, name, "not assigned")


def read_method(writer: SliceWriter, method: Any, base: Any) -> None:
    function = method.__func__
    if type(function) is FunctionType:
        writer.details.summary = to_exact_str(function.__name__)
    writer.add_fields(INTERNAL, (("__self__", method.__self__), ("__func__", function)))


def read_native_function(writer: SliceWriter, function: Any, base: Any) -> None:
    writer.details.summary = function.__name__
    if function.__self__ is not None and not is_instance(function.__self__, ModuleType):
        writer.add_field(INTERNAL, "__self__", function.__self__)


def read_unbound_native_method(writer: SliceWriter, method: Any, base: Any) -> None:
    writer.details.summary = f"{name_of(method.__objclass__)}.{method.__name__}"


def read_generator(writer: SliceWriter, generator: Any, base: Any) -> None:
    prefix = _ATTRIBUTE_PREFIXES[base.__name__]
    frame = getattr(generator, f"{prefix}_frame")
    state = "finished" if frame is None else f"at line {frame.f_lineno}"
    writer.details.summary = f"{to_exact_str(generator.__name__)}, {state}"
    if frame is None:
        return
    # Generators with equal variables may still differ on their stacks, so a unique digest rules out duplicates.
    writer.details.digest = f"generator-{writer.serials[id(generator)]}"
    writer.add_fields(CAPTURED, list(frame.f_locals.items()))
    name = "gi_yieldfrom" if prefix == "gi" else f"{prefix}_await"
    if getattr(generator, name) is not None:
        writer.add_field(PROPERTY, name, getattr(generator, name))
    writer.add_referents(_stack_values_of(generator, frame))


def _stack_values_of(generator: Any, frame: Any) -> list[Any]:
    """Returns the variables and the evaluation stack, where a `for` loop keeps its iterator, as the collector sees."""
    internals = {id(part) for part in (frame, frame.f_code, frame.f_globals, frame.f_builtins, frame.f_trace)}
    if FRAMES_COPY_LOCALS:
        internals.add(id(frame.f_locals))
    return [
        part
        for part in get_referents(generator if sys.version_info >= (3, 11) else frame)
        if id(part) not in internals
        and type(part) is not CellType
        and type(part) is not FrameType
        and not (type(part) is FunctionType and part.__code__ is frame.f_code)
    ]


def read_exception(writer: SliceWriter, error: Any, base: Any) -> None:
    args = get_native_attribute(base, "args", error)
    if type(args) is tuple and args and type(args[0]) is str:
        writer.set_summary(args[0])
    is_shadowed = find_in_mro(type(error), "args") is not find_in_mro(base, "args")
    writer.add_field(PROPERTY, "‹BaseException.args›" if is_shadowed else "args", args)
    for name in ("__cause__", "__context__", "__traceback__"):
        value = get_native_attribute(base, name, error)
        if value is not None:
            writer.add_field(INTERNAL, name, value)


def read_class(writer: SliceWriter, cls: Any, base: Any) -> None:
    definitions = [item for item in class_dict_of(cls).items() if item[0] not in ("__dict__", "__weakref__")]
    writer.add_items(PROPERTY, definitions, len(definitions))
    writer.add_field(INTERNAL, "__bases__", find_in_mro(type, "__bases__").__get__(cls))


def read_frame(writer: SliceWriter, frame: Any, base: Any) -> None:
    # A class body may keep its variables in a mapping that the program defines, which is not safe to read.
    if frame.f_code.co_flags & CO_OPTIMIZED or type(frame.f_locals) is dict:
        variables = frame.f_locals
        writer.add_items(CAPTURED, variables.items(), len(variables))
    writer.add_field(PROPERTY, "f_back", frame.f_back)


def read_traceback(writer: SliceWriter, traceback: Any, base: Any) -> None:
    writer.add_fields(PROPERTY, (("tb_frame", traceback.tb_frame), ("tb_next", traceback.tb_next)))


def label_module(module: Any) -> str:
    name = dict.get(get_native_attribute(ModuleType, "__dict__", module), "__name__")
    return name if type(name) is str else ""


def label_frame(frame: Any) -> str:
    return f"{to_exact_str(frame.f_code.co_name)}, at line {frame.f_lineno}"

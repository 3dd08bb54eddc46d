"""The registry of classes that need special handling. A subclass uses the handler of its nearest listed base."""

from __future__ import annotations

import types
from _collections import OrderedDict, deque  # type: ignore[import]
from _weakref import CallableProxyType, ProxyType, ReferenceType
from typing import Any, Callable

from .pydevd_internals import THREAD_INTERNALS, is_debugger_class
from .read_collections import WEAK_COLLECTION_INTERNALS, read_deque, read_dict, read_mapping_view, read_ordered_dict
from .read_collections import read_sequence, read_set, read_weak_key_dict, read_weak_proxy, read_weak_reference
from .read_collections import read_weak_set, read_weak_value_dict
from .read_runtime import label_frame, label_module, read_cell, read_class, read_exception, read_frame, read_function
from .read_runtime import read_generator, read_method, read_native_function, read_traceback, read_unbound_native_method
from .read_values import read_array, read_bytearray, read_date_or_time, read_memoryview, read_ndarray
from .read_values import read_numpy_scalar, read_primitive_subclass, read_timezone, read_with_str
from .reflection import class_dict_of, full_name_of, is_instance, name_of, to_exact_str
from .slice_writer import SliceWriter


class TypeHandler:
    def __init__(
        self,
        read: Callable[[SliceWriter, Any, Any], None] | None = None,
        *,
        is_callable: bool = False,
        unopened_summary: Callable[[Any], str] | None = None,
        hidden_attributes: frozenset[str] = frozenset(),
        shows_added_attributes: bool = False,
    ) -> None:
        # The reader lists an object's fields. It is given the object and the listed base class, whose methods are safe.
        self.read = read
        # Functions, classes and code objects count as code, which the picture does not expand by default.
        self.is_callable = is_callable
        # If this is given, the object stays unopened until the user asks for it, and shows only this summary.
        self.unopened_summary = unopened_summary
        # These attributes are not listed, because the reader covers them or they are only bookkeeping.
        self.hidden_attributes = hidden_attributes
        # An unopened object of the runtime still shows the attributes that the program has added to it.
        self.shows_added_attributes = shows_added_attributes


_BUILT_IN_HANDLERS: list[tuple[tuple[Any, ...], TypeHandler]] = [
    ((list, tuple), TypeHandler(read_sequence)),
    ((deque,), TypeHandler(read_deque)),
    ((set, frozenset), TypeHandler(read_set)),
    ((dict,), TypeHandler(read_dict)),
    ((OrderedDict,), TypeHandler(read_ordered_dict)),
    ((type({}.keys()), type({}.values()), type({}.items()), types.MappingProxyType), TypeHandler(read_mapping_view)),
    ((int, float, complex, str, bytes), TypeHandler(read_primitive_subclass)),
    ((bytearray,), TypeHandler(read_bytearray)),
    ((memoryview,), TypeHandler(read_memoryview)),
    ((ReferenceType,), TypeHandler(read_weak_reference)),
    ((ProxyType, CallableProxyType), TypeHandler(read_weak_proxy)),
    ((BaseException,), TypeHandler(read_exception)),
    ((types.FunctionType,), TypeHandler(read_function, is_callable=True)),
    ((types.MethodType,), TypeHandler(read_method, is_callable=True)),
    ((types.BuiltinFunctionType, types.MethodWrapperType), TypeHandler(read_native_function, is_callable=True)),
    (
        (types.MethodDescriptorType, types.ClassMethodDescriptorType, types.WrapperDescriptorType),
        TypeHandler(read_unbound_native_method, is_callable=True),
    ),
    ((types.CellType,), TypeHandler(read_cell)),
    ((types.GeneratorType, types.CoroutineType, types.AsyncGeneratorType), TypeHandler(read_generator)),
    ((type,), TypeHandler(read_class, is_callable=True, unopened_summary=name_of)),
    (
        (types.ModuleType,),
        TypeHandler(unopened_summary=label_module, hidden_attributes=frozenset(("__builtins__",))),
    ),
    ((types.FrameType,), TypeHandler(read_frame, unopened_summary=label_frame)),
    (
        (types.TracebackType,),
        TypeHandler(read_traceback, unopened_summary=lambda traceback: label_frame(traceback.tb_frame)),
    ),
    ((types.CodeType,), TypeHandler(is_callable=True, unopened_summary=lambda code: to_exact_str(code.co_name))),
]
# The key is the address, because hashing a class could call its metaclass's `__hash__`.
_HANDLERS_BY_ADDRESS = {id(cls): handler for classes, handler in _BUILT_IN_HANDLERS for cls in classes}

# The remaining classes are matched by name, so that the probe imports no module that the program has not.
_NATIVE_HANDLERS_BY_NAME = {
    "datetime.date": TypeHandler(read_date_or_time),
    "datetime.time": TypeHandler(read_date_or_time),
    "datetime.datetime": TypeHandler(read_date_or_time),
    "datetime.timedelta": TypeHandler(read_with_str),
    "datetime.timezone": TypeHandler(read_timezone),
    "decimal.Decimal": TypeHandler(read_with_str),
    "array.array": TypeHandler(read_array),
    "numpy.ndarray": TypeHandler(read_ndarray),
    "numpy.generic": TypeHandler(read_numpy_scalar),
}
_RUNTIME_HANDLER = TypeHandler(unopened_summary=lambda _: "part of the runtime", shows_added_attributes=True)
_DEBUGGER_HANDLER = TypeHandler(unopened_summary=lambda _: "part of the debugger")
_HANDLERS_BY_NAME = {
    "weakref.WeakKeyDictionary": TypeHandler(read_weak_key_dict, hidden_attributes=WEAK_COLLECTION_INTERNALS),
    "weakref.WeakValueDictionary": TypeHandler(read_weak_value_dict, hidden_attributes=WEAK_COLLECTION_INTERNALS),
    "_weakrefset.WeakSet": TypeHandler(read_weak_set, hidden_attributes=WEAK_COLLECTION_INTERNALS),
    "threading.Thread": TypeHandler(hidden_attributes=THREAD_INTERNALS),
    "logging.Logger": _RUNTIME_HANDLER,
    "asyncio.events.AbstractEventLoop": _RUNTIME_HANDLER,
}


def handler_of(cls: type) -> TypeHandler | None:
    """Returns the handler of exactly this class, without looking at its bases."""
    if id(cls) in _HANDLERS_BY_ADDRESS:
        return _HANDLERS_BY_ADDRESS[id(cls)]
    name = full_name_of(cls)
    # A class of the same name that is written in Python, such as the library's own fallback, needs no handler.
    if name in _NATIVE_HANDLERS_BY_NAME and _has_native_methods(cls):
        return _NATIVE_HANDLERS_BY_NAME[name]
    return _DEBUGGER_HANDLER if is_debugger_class(cls) else _HANDLERS_BY_NAME.get(name)


def _has_native_methods(cls: type) -> bool:
    methods = [value for value in class_dict_of(cls).values() if is_instance(value, types.MethodDescriptorType)]
    return any(method.__objclass__ is cls for method in methods)

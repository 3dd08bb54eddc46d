"""Which reader each native class has. A subclass is read as its nearest base that is listed here."""

from __future__ import annotations

import types
from _collections import OrderedDict, deque  # type: ignore[import]
from _weakref import CallableProxyType, ProxyType, ReferenceType
from typing import Any, Callable

from .containers import (
    WEAK_WORKINGS,
    read_deque,
    read_dict,
    read_ordered_dict,
    read_proxy,
    read_reference,
    read_sequence,
    read_set,
    read_view,
    read_weak_keys,
    read_weak_set,
    read_weak_values,
)
from .debugger import THREAD_WORKINGS, is_debuggers
from .reflect import definitions_of, full_name_of, is_a, mro_of, name_of, plain
from .runnables import (
    label_frame,
    label_module,
    read_cell,
    read_class,
    read_exception,
    read_frame,
    read_function,
    read_generator,
    read_method,
    read_native_function,
    read_native_method,
    read_traceback,
)
from .sink import Sink
from .summaries import (
    read_array,
    read_boxed,
    read_bytearray,
    read_memoryview,
    read_moment,
    read_ndarray,
    read_numpy_scalar,
    read_printable,
    read_timezone,
)


class Kind:
    def __init__(
        self,
        read: Callable[[Sink, Any, Any], None] | None = None,
        *,
        is_callable: bool = False,
        label: Callable[[Any], str] | None = None,
        hidden: frozenset[str] = frozenset(),
        is_runtime: bool = False,
    ) -> None:
        self.read = read
        self.is_callable = is_callable
        # If there is one, the object stays closed until it is asked for, and this is its summary.
        self.label = label
        # Attributes that `read` has accounted for.
        self.hidden = hidden
        # While such an object is closed, it still shows the attributes that the program has added to it.
        self.is_runtime = is_runtime


_CLASSES: list[tuple[tuple[Any, ...], Kind]] = [
    ((list, tuple), Kind(read_sequence)),
    ((deque,), Kind(read_deque)),
    ((set, frozenset), Kind(read_set)),
    ((dict,), Kind(read_dict)),
    ((OrderedDict,), Kind(read_ordered_dict)),
    ((type({}.keys()), type({}.values()), type({}.items()), types.MappingProxyType), Kind(read_view)),
    ((int, float, complex, str, bytes), Kind(read_boxed)),
    ((bytearray,), Kind(read_bytearray)),
    ((memoryview,), Kind(read_memoryview)),
    ((ReferenceType,), Kind(read_reference)),
    ((ProxyType, CallableProxyType), Kind(read_proxy)),
    ((BaseException,), Kind(read_exception)),
    ((types.FunctionType,), Kind(read_function, is_callable=True)),
    ((types.MethodType,), Kind(read_method, is_callable=True)),
    ((types.BuiltinFunctionType, types.MethodWrapperType), Kind(read_native_function, is_callable=True)),
    (
        (types.MethodDescriptorType, types.ClassMethodDescriptorType, types.WrapperDescriptorType),
        Kind(read_native_method, is_callable=True),
    ),
    ((types.CellType,), Kind(read_cell)),
    ((types.GeneratorType, types.CoroutineType, types.AsyncGeneratorType), Kind(read_generator)),
    ((type,), Kind(read_class, is_callable=True, label=name_of)),
    ((types.ModuleType,), Kind(label=label_module, hidden=frozenset(("__builtins__",)))),
    ((types.FrameType,), Kind(read_frame, label=label_frame)),
    ((types.TracebackType,), Kind(read_traceback, label=lambda traceback: label_frame(traceback.tb_frame))),
    ((types.CodeType,), Kind(is_callable=True, label=lambda code: plain(code.co_name))),
]
_BY_ADDRESS = {id(cls): kind for classes, kind in _CLASSES for cls in classes}

# By name, so that the probe imports no module that the program has not.
_NATIVE_BY_NAME = {
    "datetime.date": Kind(read_moment),
    "datetime.time": Kind(read_moment),
    "datetime.datetime": Kind(read_moment),
    "datetime.timedelta": Kind(read_printable),
    "datetime.timezone": Kind(read_timezone),
    "decimal.Decimal": Kind(read_printable),
    "array.array": Kind(read_array),
    "numpy.ndarray": Kind(read_ndarray),
    "numpy.generic": Kind(read_numpy_scalar),
}
_RUNTIME = Kind(label=lambda _: "part of the runtime", is_runtime=True)
_DEBUGGER = Kind(label=lambda _: "part of the debugger")
_BY_NAME = {
    "weakref.WeakKeyDictionary": Kind(read_weak_keys, hidden=WEAK_WORKINGS),
    "weakref.WeakValueDictionary": Kind(read_weak_values, hidden=WEAK_WORKINGS),
    "_weakrefset.WeakSet": Kind(read_weak_set, hidden=WEAK_WORKINGS),
    "threading.Thread": Kind(hidden=THREAD_WORKINGS),
    "logging.Logger": _RUNTIME,
    "asyncio.events.AbstractEventLoop": _RUNTIME,
}


def kind_of(cls: type) -> Kind | None:
    if id(cls) in _BY_ADDRESS:
        return _BY_ADDRESS[id(cls)]
    name = full_name_of(cls)
    if name in _NATIVE_BY_NAME and _has_native_methods(cls):
        return _NATIVE_BY_NAME[name]
    return _DEBUGGER if is_debuggers(cls) else _BY_NAME.get(name)


def is_enum(cls: type) -> bool:
    return "enum.Enum" in map(full_name_of, mro_of(cls))


def _has_native_methods(cls: type) -> bool:
    """A namesake written in Python, such as the library's own fallback, is read as any other class."""
    methods = [value for value in definitions_of(cls).values() if is_a(value, types.MethodDescriptorType)]
    return any(method.__objclass__ is cls for method in methods)

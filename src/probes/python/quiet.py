"""Evaluates an expression that is only a path, and refuses any step that could run the program's code."""

from __future__ import annotations

import _ast as ast
from _collections import OrderedDict, deque  # type: ignore[import]
from _weakref import CallableProxyType, ProxyType, ReferenceType
from types import GetSetDescriptorType, MemberDescriptorType, ModuleType
from typing import Any

from .containers import items_of, ordered_items
from .instance_dict import dict_reader_of
from .reflect import MISSING, full_name_of, inherited, is_a, is_native, name_of, native_attribute
from .scope import Scope
from .spell import is_primitive

# Native getters that only read a pointer. Others, such as a file's `closed`, may ask an object of the program.
_POINTERS = frozenset(
    "__dict__ __class__ __defaults__ __kwdefaults__ __self__ __bases__ __cause__ __context__ __traceback__ args base "
    "cell_contents gi_frame cr_frame ag_frame gi_yieldfrom cr_await ag_await f_locals f_back tb_next obj tzinfo".split()
)


class Refused(Exception):
    """The expression may have side effects."""


def evaluate_quietly(expression: str, scope: Scope) -> Any:
    tree: Any = compile(expression, "<expression>", "eval", ast.PyCF_ONLY_AST, True)
    return _value_of(tree.body, scope)


def _value_of(node: Any, scope: Scope) -> Any:
    form = type(node)
    if form is ast.Constant:
        return node.value
    if form is ast.Name:
        return scope.variable(scope.mangle(node.id))
    if form is ast.Attribute:
        return _attribute(_value_of(node.value, scope), scope.mangle(node.attr))
    if form is ast.Subscript:
        return _item(_value_of(node.value, scope), _value_of(node.slice, scope))
    if form is ast.UnaryOp and type(node.op) is ast.USub and type(node.operand) is ast.Constant:
        return -node.operand.value
    if form is ast.List or form is ast.Tuple:
        values = [value for part in node.elts for value in _spread(part, scope)]
        return values if form is ast.List else tuple(values)
    if _is_method_call(node, "item", 1):
        return _array_item(_value_of(node.func.value, scope), _value_of(node.args[0], scope))
    if form is ast.Call and not node.args and not node.keywords:
        return _target(_value_of(node.func, scope))
    raise Refused


def _spread(node: Any, scope: Scope) -> list[Any]:
    if type(node) is not ast.Starred:
        return [_value_of(node, scope)]
    call: Any = node.value
    if _is_method_call(call, "values", 0):
        return [value for _, value in _entries(_value_of(call.func.value, scope), "values")]
    return _members(_value_of(call, scope))


def _is_method_call(node: Any, name: str, arguments: int) -> bool:
    is_call = type(node) is ast.Call and len(node.args) == arguments and not node.keywords
    return is_call and type(node.func) is ast.Attribute and node.func.attr == name


def _array_item(array: Any, index: object) -> Any:
    if full_name_of(type(array)) != "numpy.ndarray" or type(index) is not int:
        raise Refused
    return native_attribute(type(array), "item", array)(index)


def _require_native(owner: object, method: str) -> None:
    if not is_native(inherited(type(owner), method)):
        raise Refused


def _attribute(owner: Any, name: str) -> Any:
    cls = type(owner)
    _require_native(owner, "__getattribute__")
    if cls is ProxyType or cls is CallableProxyType:
        raise Refused
    definition = inherited(cls, name)
    form = type(definition)
    if form is MemberDescriptorType or (form is GetSetDescriptorType and name in _POINTERS):
        return definition.__get__(owner)
    if name_of(form) == "_tuplegetter" and is_native(inherited(form, "__get__")):
        return definition.__get__(owner)
    if definition is not MISSING and inherited(form, "__set__") is not MISSING:
        raise Refused
    if is_a(owner, type):
        definition = inherited(owner, name)
    else:
        dict_of = dict_reader_of(cls)
        found = MISSING if dict_of is None else _look_up(list(dict.items(dict_of(owner))), name)
        if found is not MISSING:
            return found
    if definition is MISSING:
        if inherited(cls, "__getattr__") is not MISSING and not is_a(owner, ModuleType):
            raise Refused
        raise AttributeError(f"'{name_of(cls)}' object has no attribute '{name}'")
    is_function = type(definition) is type(_attribute)
    if is_function and not is_a(owner, type):
        return definition.__get__(owner)
    if not is_function and inherited(type(definition), "__get__") is not MISSING:
        raise Refused
    return definition


def _item(owner: Any, key: Any) -> Any:
    if is_a(owner, dict) or name_of(type(owner)) == "FrameLocalsProxy":
        found = _look_up(_entries(owner, "__getitem__"), key)
        if found is MISSING:
            raise KeyError(key)
        return found
    _require_native(owner, "__getitem__")
    for base in (list, tuple, deque):
        if is_a(owner, base) and type(key) is int:
            return base.__getitem__(owner, key)
    raise Refused


def _entries(owner: Any, method: str) -> list[tuple[Any, Any]]:
    _require_native(owner, method)
    if is_a(owner, OrderedDict):
        return ordered_items(owner)
    if is_a(owner, dict):
        return list(dict.items(owner))
    if name_of(type(owner)) != "FrameLocalsProxy":
        raise Refused
    _require_native(owner, "items")
    return list(owner.items())


def _look_up(items: list[tuple[Any, Any]], key: object) -> Any:
    """A dict's own look-up may compare the key with one of the program's objects."""
    return next((value for candidate, value in items if _is_same_key(candidate, key)), MISSING)


def _is_same_key(candidate: Any, key: Any) -> bool:
    if type(key) is tuple and type(candidate) is tuple:
        return len(key) == len(candidate) and all(map(_is_same_key, candidate, key))
    return candidate is key or (is_primitive(key) and is_primitive(candidate) and candidate == key)


def _members(owner: Any) -> list[Any]:
    if is_a(owner, dict):
        return [key for key, _ in _entries(owner, "__iter__")]
    _require_native(owner, "__iter__")
    for base in (list, tuple, deque, set, frozenset):
        if is_a(owner, base):
            return list(items_of(owner, base))
    raise Refused


def _target(reference: Any) -> Any:
    if not is_a(reference, ReferenceType):
        raise Refused
    _require_native(reference, "__call__")
    return reference()

"""Evaluates a path such as `rows[0].owner` by interpreting its syntax tree, and refuses to run the program's code.

Roots are evaluated this way after a step. The supported syntax is that of the paths which the extension generates.
"""

from __future__ import annotations

import _ast as ast
from _collections import OrderedDict, deque  # type: ignore[import]
from _weakref import CallableProxyType, ProxyType, ReferenceType
from types import FunctionType, GetSetDescriptorType, MemberDescriptorType, ModuleType
from typing import Any

from .formatting import is_primitive
from .instance_dict import attributes_of
from .read_collections import iterate_lazily, ordered_items_of
from .reflection import MISSING, find_in_mro, full_name_of, get_native_attribute, is_instance, is_native, name_of
from .scope import Scope

# Native getters that only read a pointer. Others, such as a file's `closed`, may call an object of the program.
_SAFE_GETTERS = frozenset(
    "__dict__ __class__ __defaults__ __kwdefaults__ __self__ __bases__ __cause__ __context__ __traceback__ args base "
    "cell_contents gi_frame cr_frame ag_frame gi_yieldfrom cr_await ag_await f_locals f_back tb_next obj tzinfo".split()
)


class SideEffectError(Exception):
    """The expression may have side effects."""


def safe_eval(expression: str, scope: Scope) -> Any:
    tree: Any = compile(expression, "<expression>", "eval", ast.PyCF_ONLY_AST, dont_inherit=True)
    return _evaluate(tree.body, scope)


def _evaluate(node: Any, scope: Scope) -> Any:
    node_type = type(node)
    if node_type is ast.Constant:
        return node.value
    if node_type is ast.Name:
        return scope.get_variable(scope.mangle(node.id))
    if node_type is ast.Attribute:
        return _get_attribute(_evaluate(node.value, scope), scope.mangle(node.attr))
    if node_type is ast.Subscript:
        return _get_item(_evaluate(node.value, scope), _evaluate(node.slice, scope))
    if node_type is ast.UnaryOp and type(node.op) is ast.USub and type(node.operand) is ast.Constant:
        return -node.operand.value
    if node_type is ast.List or node_type is ast.Tuple:
        values = [value for element in node.elts for value in _evaluate_element(element, scope)]
        return values if node_type is ast.List else tuple(values)
    if _is_method_call(node, "item", 1):
        return _get_ndarray_item(_evaluate(node.func.value, scope), _evaluate(node.args[0], scope))
    if node_type is ast.Call and not node.args and not node.keywords:
        return _call_weak_reference(_evaluate(node.func, scope))
    raise SideEffectError


def _evaluate_element(node: Any, scope: Scope) -> list[Any]:
    """Returns the values that one element adds to a list or a tuple: `x`, `*x` or `*x.values()`."""
    if type(node) is not ast.Starred:
        return [_evaluate(node, scope)]
    operand: Any = node.value
    if _is_method_call(operand, "values", 0):
        return [value for _, value in _list_entries(_evaluate(operand.func.value, scope), "values")]
    return _list_members(_evaluate(operand, scope))


def _is_method_call(node: Any, name: str, argument_count: int) -> bool:
    is_call = type(node) is ast.Call and len(node.args) == argument_count and not node.keywords
    return is_call and type(node.func) is ast.Attribute and node.func.attr == name


def _get_ndarray_item(array: Any, index: object) -> Any:
    if full_name_of(type(array)) != "numpy.ndarray" or type(index) is not int:
        raise SideEffectError
    return get_native_attribute(type(array), "item", array)(index)


def _require_native(owner: object, method: str) -> None:
    if not is_native(find_in_mro(type(owner), method)):
        raise SideEffectError


def _get_attribute(owner: Any, name: str) -> Any:
    """Follows Python's order of look-up: a data descriptor, then the object's own attribute, then the class's."""
    cls = type(owner)
    _require_native(owner, "__getattribute__")
    if cls is ProxyType or cls is CallableProxyType:
        raise SideEffectError
    definition = find_in_mro(cls, name)
    definition_type = type(definition)
    if definition_type is MemberDescriptorType or (definition_type is GetSetDescriptorType and name in _SAFE_GETTERS):
        return definition.__get__(owner)
    if name_of(definition_type) == "_tuplegetter" and is_native(find_in_mro(definition_type, "__get__")):
        return definition.__get__(owner)
    if definition is not MISSING and find_in_mro(definition_type, "__set__") is not MISSING:
        raise SideEffectError
    if is_instance(owner, type):
        definition = find_in_mro(owner, name)
    else:
        value = _find_value(list(dict.items(attributes_of(owner))), name)
        if value is not MISSING:
            return value
    if definition is MISSING:
        if find_in_mro(cls, "__getattr__") is not MISSING and not is_instance(owner, ModuleType):
            raise SideEffectError
        raise AttributeError(f"'{name_of(cls)}' object has no attribute '{name}'")
    if type(definition) is FunctionType:
        return definition if is_instance(owner, type) else definition.__get__(owner)
    if find_in_mro(type(definition), "__get__") is not MISSING:
        raise SideEffectError
    return definition


def _get_item(owner: Any, key: Any) -> Any:
    if is_instance(owner, dict) or name_of(type(owner)) == "FrameLocalsProxy":
        value = _find_value(_list_entries(owner, "__getitem__"), key)
        if value is MISSING:
            raise KeyError(key)
        return value
    _require_native(owner, "__getitem__")
    for base in (list, tuple, deque):
        if is_instance(owner, base) and type(key) is int:
            return base.__getitem__(owner, key)
    raise SideEffectError


def _list_entries(mapping: Any, method: str) -> list[tuple[Any, Any]]:
    """`method` is the one that Python would call for the expression, which must not be overridden."""
    _require_native(mapping, method)
    if is_instance(mapping, OrderedDict):
        return ordered_items_of(mapping)
    if is_instance(mapping, dict):
        return list(dict.items(mapping))
    if name_of(type(mapping)) != "FrameLocalsProxy":
        raise SideEffectError
    _require_native(mapping, "items")
    return list(mapping.items())


def _find_value(entries: list[tuple[Any, Any]], key: object) -> Any:
    # This is a linear search, because a dict's own look-up may call `__eq__` on one of the program's keys.
    return next((value for candidate, value in entries if _is_same_key(candidate, key)), MISSING)


def _is_same_key(candidate: Any, key: Any) -> bool:
    if type(key) is tuple and type(candidate) is tuple:
        return len(key) == len(candidate) and all(map(_is_same_key, candidate, key))
    return candidate is key or (is_primitive(key) and is_primitive(candidate) and candidate == key)


def _list_members(collection: Any) -> list[Any]:
    if is_instance(collection, dict):
        return [key for key, _ in _list_entries(collection, "__iter__")]
    _require_native(collection, "__iter__")
    for base in (list, tuple, deque, set, frozenset):
        if is_instance(collection, base):
            return list(iterate_lazily(collection, base))
    raise SideEffectError


def _call_weak_reference(reference: Any) -> Any:
    if not is_instance(reference, ReferenceType):
        raise SideEffectError
    _require_native(reference, "__call__")
    return reference()

"""Builds a graph from a plan, using classes with tripwires: special methods that record each call in `hits`."""

import collections
import weakref
from typing import Any

hits: list[str] = []
HOOKS = (
    "__getattribute__ __setattr__ __repr__ __str__ __format__ __eq__ __hash__ __bool__ __len__ __iter__ __next__ "
    "__getitem__ __contains__ __reversed__ __dir__ __sizeof__ __reduce_ex__ __index__ __instancecheck__ "
    "__subclasscheck__ __getattr__ __missing__ __radd__ keys values items copy"
).split()


def make_tripwires(base: type) -> dict[str, Any]:
    def make_hook(name: str) -> Any:
        def hook(*arguments: Any) -> Any:
            hits.append(name)
            if name in ("__hash__", "__eq__"):
                return getattr(object, name)(*arguments)
            return getattr(base, name)(*arguments)

        return hook

    return {name: make_hook(name) for name in HOOKS}


Meta: Any = type("Meta", (type,), {**make_tripwires(type), "__name__": property(lambda cls: hits.append("name"))})


def with_tripwires(base: type, **more: Any) -> Any:
    mask = property(lambda self: hits.append("class"))
    return Meta(base.__name__, (base,), {**make_tripwires(base), "__class__": mask, **more})


BASES: dict[str, Any] = {
    "list": list,
    "deque": collections.deque,
    "dict": dict,
    "OrderedDict": collections.OrderedDict,
    "set": set,
    "object": object,
}
Key = with_tripwires(object)
Slots = with_tripwires(object, __slots__=[f"a{index}" for index in range(5)])


def make(kind: str, has_tripwires: bool) -> Any:
    if kind == "slots":
        return Slots()
    if kind == "closure":
        a0 = a1 = a2 = a3 = a4 = None
        return lambda: (a0, a1, a2, a3, a4)
    return with_tripwires(BASES[kind])() if has_tripwires or kind == "object" else BASES[kind]()


def build(plan: list[dict[str, Any]]) -> list[Any]:
    """Returns the objects in the plan's order. A link is the index of an object, or a string to store as it is."""
    nodes = [None if node["kind"] in ("tuple", "weak") else make(node["kind"], node["hasTripwires"]) for node in plan]
    for index, node in enumerate(plan):
        kind = node["kind"]
        links = [nodes[link] if type(link) is int else link for link in node["links"]]
        if kind == "tuple":
            nodes[index] = (with_tripwires(tuple) if node["hasTripwires"] else tuple)(links)
        elif kind == "weak":
            nodes[index] = with_tripwires(weakref.ref)(links[0]) if node["hasTripwires"] else weakref.proxy(links[0])
    for value, node in zip(nodes, plan):
        for position, link in enumerate(node["links"]):
            add_link(value, node["kind"], position, nodes[link] if type(link) is int else link)
    hits.clear()
    return nodes


def add_link(owner: Any, kind: str, position: int, value: Any) -> None:
    if kind in ("list", "deque"):
        BASES[kind].append(owner, value)
    elif kind in ("dict", "OrderedDict"):
        BASES[kind].__setitem__(owner, Key(), value)
    elif kind == "set":
        set.add(owner, value)
    elif kind == "closure":
        owner.__closure__[position].cell_contents = value
    elif kind in ("object", "slots"):
        object.__setattr__(owner, f"a{position}", value)

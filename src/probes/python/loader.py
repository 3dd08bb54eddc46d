"""Loads the probe's modules from text, with built-ins of their own, since the program may have patched the usual ones.

This file runs before those exist, so it names no built-in and imports nothing.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FUNCTIONS = (
    "__build_class__ all any compile eval getattr hash hex id issubclass iter len max min next repr sorted sum"
).split()
# Only annotations use these, so the program need not have them.
STAND_INS = ("__future__", "typing")
HEAP_TYPE = 1 << 9
HEADROOM = 200
# A limit this high is never reached, and may be the highest that there is.
ROOMY_LIMIT = 2**30

a_tuple: "Any" = ().__class__
type_of = a_tuple.__class__
flags_of = type_of.__dict__["__flags__"].__get__


def load(sys: "Any", sources: "dict[str, str]") -> "Any":
    """Gives a function that answers the driver's requests. None of the modules is put in `sys.modules`."""
    loaded: "dict[str, Any]" = {}

    def standard(name: "str") -> "Any":
        return sys.modules.get(name) or sys.modules["_frozen_importlib"]._gcd_import(name)

    def find(name: "str", _globals: "Any", _locals: "Any", names: "Any", level: "int") -> "Any":
        if level == 0 and name in STAND_INS:
            return type_of(name, (), {}.fromkeys(names))
        if level == 0:
            return standard(name)
        if name not in loaded:
            module = loaded[name] = type_of(sys)(f"identity_graph.{name}")
            module.__builtins__ = own
            # The debugger neither steps into nor lists the frames of a file whose name starts like this.
            file = f"<builtin identity-graph {name}>"
            own["eval"](own["compile"](sources[name], file, "exec"), module.__dict__)
        return loaded[name]

    builtins = sys.modules["builtins"]
    own = native_functions(builtins, builtins.__dict__.copy().values())
    if own.__len__() < FUNCTIONS.__len__():
        # The interpreter keeps the originals alive, and each refers to its module.
        own = native_functions(builtins, standard("gc").get_referrers(builtins))
    own.update(native_types(), __import__=find)
    probe = with_headroom(sys, lambda: find("probe", None, None, None, 1).Probe())
    return lambda request: with_headroom(sys, lambda: probe.answer(request))


def with_headroom(sys: "Any", work: "Any") -> "Any":
    """A program is often paused because its recursion is running away."""
    limit = sys.getrecursionlimit()
    if limit > ROOMY_LIMIT:
        return work()
    sys.setrecursionlimit(limit + HEADROOM)
    try:
        return work()
    finally:
        sys.setrecursionlimit(limit)


def native_functions(builtins: "Any", candidates: "Any") -> "dict[str, Any]":
    native = type_of([].append)
    return {
        function.__name__: function
        for function in candidates
        if type_of(function) is native and function.__self__ is builtins and function.__name__ in FUNCTIONS
    }


def native_types() -> "dict[str, Any]":
    found = [a_tuple.__base__]
    for cls in found:
        found += [subclass for subclass in type_of.__subclasses__(cls) if not flags_of(subclass) & HEAP_TYPE]
    return {cls.__name__: cls for cls in found if type_of(cls) is type_of and cls.__module__ == "builtins"}

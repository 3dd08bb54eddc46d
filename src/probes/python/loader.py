"""Loads the probe's modules from source text, with private built-ins, since the program may have patched `builtins`.

This file runs before the private built-ins exist, so it uses no built-in name and imports nothing.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The probe can call only the built-in functions that are listed here. It can use every built-in type.
BUILTIN_FUNCTIONS = (
    "__build_class__ all any compile eval getattr hash hex id issubclass iter len max min next repr sorted sum"
).split()
# Only annotations use these modules, so they are stubbed instead of being imported into the program.
STUBBED_MODULES = ("__future__", "typing")
HEAP_TYPE = 1 << 9
RECURSION_HEADROOM = 200
# A higher recursion limit is never reached, and raising it could overflow a C int.
MAX_RAISED_LIMIT = 2**30

tuple_type: "Any" = ().__class__
type_of = tuple_type.__class__
flags_of = type_of.__dict__["__flags__"].__get__


def load(sys: "Any", sources: "dict[str, str]") -> "Any":
    """Returns a function that handles the client's requests. None of the probe's modules is put in `sys.modules`."""
    modules: "dict[str, Any]" = {}

    def import_standard(name: "str") -> "Any":
        return sys.modules.get(name) or sys.modules["_frozen_importlib"]._gcd_import(name)

    def import_module(name: "str", _globals: "Any", _locals: "Any", names: "Any", level: "int") -> "Any":
        if level == 0 and name in STUBBED_MODULES:
            return type_of(name, (), {}.fromkeys(names))
        if level == 0:
            return import_standard(name)
        if name not in modules:
            module = modules[name] = type_of(sys)(f"identity_graph.{name}")
            module.__builtins__ = private
            # The debugger neither steps into nor lists the frames of a file whose name starts like this.
            file = f"<builtin identity-graph {name}>"
            private["eval"](private["compile"](sources[name], file, "exec"), module.__dict__)
        return modules[name]

    builtins = sys.modules["builtins"]
    private = find_native_functions(builtins, builtins.__dict__.copy().values())
    if private.__len__() < BUILTIN_FUNCTIONS.__len__():
        # The program has replaced a function. The interpreter keeps the original alive, and it refers to its module.
        private = find_native_functions(builtins, import_standard("gc").get_referrers(builtins))
    private.update(find_native_types(), __import__=import_module)
    probe = call_with_headroom(sys, lambda: import_module("probe", None, None, None, 1).Probe())
    return lambda request: call_with_headroom(sys, lambda: probe.handle(request))


def call_with_headroom(sys: "Any", action: "Any") -> "Any":
    """Raises the recursion limit during the call, since a program is often paused in a runaway recursion."""
    limit = sys.getrecursionlimit()
    if limit > MAX_RAISED_LIMIT:
        return action()
    sys.setrecursionlimit(limit + RECURSION_HEADROOM)
    try:
        return action()
    finally:
        sys.setrecursionlimit(limit)


def find_native_functions(builtins: "Any", candidates: "Any") -> "dict[str, Any]":
    native_type = type_of([].append)
    return {
        function.__name__: function
        for function in candidates
        if type_of(function) is native_type and function.__self__ is builtins and function.__name__ in BUILTIN_FUNCTIONS
    }


def find_native_types() -> "dict[str, Any]":
    classes = [tuple_type.__base__]
    for cls in classes:
        classes += [subclass for subclass in type_of.__subclasses__(cls) if not flags_of(subclass) & HEAP_TYPE]
    return {cls.__name__: cls for cls in classes if type_of(cls) is type_of and cls.__module__ == "builtins"}

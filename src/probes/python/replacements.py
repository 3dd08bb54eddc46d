"""Runs a function of the probe's just before a function of the interpreter's or the debugger's."""

from __future__ import annotations

from typing import Any, Callable


def precede(namespace: dict[str, Any], name: str, original: Any, action: Callable[[], None]) -> Callable[[], None]:
    """Puts a wrapper around `original` into the namespace, and gives the function that takes it out again."""
    actions = [action]

    def wrapper(*arguments: Any, **keywords: Any) -> Any:
        for pending in actions:
            try:
                pending()
            except Exception:
                # The caller asked for the original, and `os._exit`, for one, must never return or raise.
                pass
        return original(*arguments, **keywords)

    def undo() -> None:
        # Someone may have kept the wrapper, or wrapped it in turn. It then only passes calls on.
        actions.clear()
        if namespace.get(name) is wrapper:
            namespace[name] = original

    # `pickle` finds a function by these names.
    wrapper.__name__ = wrapper.__qualname__ = name
    wrapper.__module__ = namespace.get("__name__", __name__)
    namespace[name] = wrapper
    return undo

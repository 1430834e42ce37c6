"""Helpers shared by the parsers of settings."""

from collections.abc import Callable, Collection
from difflib import get_close_matches

Warn = Callable[[str], None]


def strings(value: object) -> tuple[str, ...]:
    if value != {} and not (isinstance(value, list) and all(isinstance(v, str) for v in value)):
        raise ValueError("a list of strings")
    return tuple(value) if isinstance(value, list) else ()


def unknown_name(kind: str, name: object, valid: Collection[str]) -> str:
    nearest = get_close_matches(str(name).lower()[:100], list(valid), n=1, cutoff=0)[0]
    return f"unknown {kind} {name!r}; did you mean {nearest!r}?"

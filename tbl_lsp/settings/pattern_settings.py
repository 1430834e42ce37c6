"""Reads the `patterns` setting."""

import re
from collections.abc import Collection, Mapping

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.patterns.house_rule import HouseRule
from tbl_lsp.hints.patterns.notation import PatternError, parse_pattern
from tbl_lsp.hints.patterns.replacing import parse_replacement
from tbl_lsp.settings.values import Warn, strings, unknown_name

_KEYS = ("name", "match", "message", "replace", "safe", "wrong", "right")
_NAME = re.compile(r"\w+(?:-\w+)*", re.ASCII)
"""A house rule's name, limited to what a silencing comment can refer to."""


def parse_patterns(value: object, settings: Collection[str], warn: Warn) -> tuple[HouseRule, ...]:
    """Return the valid house rules, and warn of the rest. `settings` holds every setting's name."""
    if not isinstance(value, list) and value != {}:
        raise ValueError("a list of tables, each under [[patterns]]")
    patterns: dict[str, HouseRule] = {}
    for number, table in enumerate(value if isinstance(value, list) else [], 1):
        name = table.get("name") if isinstance(table, Mapping) else None
        title = f"pattern {name if isinstance(name, str) else number!r}"
        try:
            if not isinstance(table, Mapping):
                raise PatternError("it must be a table")
            for key in (key for key in table if key not in _KEYS):
                warn(f"{title}: {_about_stray(key, settings)}")
            pattern = _pattern(table)
            if pattern.name in patterns or pattern.name in CHECKS:
                raise PatternError("another check has that name")
            if pattern.name in settings:
                raise PatternError("a setting has that name")
            patterns[pattern.name] = pattern
        except PatternError as error:
            warn(f"{title} is not used: {error}")
    return tuple(patterns.values())


def _about_stray(key: str, settings: Collection[str]) -> str:
    """Return the warning for a key that does not belong in a pattern's table."""
    if key in settings:
        return f"{key!r} is a setting; move it above [[patterns]]"
    if key in ("severity", "level"):
        return "set its severity by its name, under [checks]"
    return unknown_name("key", key, _KEYS)


def _pattern(table: Mapping[str, object]) -> HouseRule:
    name, match, message = (_required(table, key) for key in ("name", "match", "message"))
    if not _NAME.fullmatch(name):
        raise PatternError("a name has only letters, digits and single hyphens")
    items = parse_pattern(match)
    replacements = tuple(parse_replacement(text, items) for text in _texts(table, "replace"))
    if not isinstance(is_safe := table.get("safe", False), bool):
        raise PatternError("'safe' must be true or false")
    wrong, right = _texts(table, "wrong"), _texts(table, "right")
    return HouseRule(name, match, items, message, replacements, is_safe, wrong, right)


def _required(table: Mapping[str, object], key: str) -> str:
    if not isinstance(text := table.get(key, ""), str):
        raise PatternError(f"{key!r} must be a string")
    if not text.strip():
        raise PatternError(f"it needs a {key!r}")
    return " ".join(text.split())


def _texts(table: Mapping[str, object], key: str) -> tuple[str, ...]:
    value = table.get(key, [])
    try:
        return (value,) if isinstance(value, str) else strings(value)
    except ValueError as error:
        raise PatternError(f"{key!r} must be a string, or {error}") from None

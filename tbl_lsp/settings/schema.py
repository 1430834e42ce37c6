"""The one schema for settings, whether they come from a file or an editor."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from os.path import expanduser, normpath
from pathlib import Path
from typing import Any

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Check
from tbl_lsp.hints.patterns.house_rule import HouseRule
from tbl_lsp.hints.scoring.selection import SENSITIVITIES
from tbl_lsp.hints.spelling.word_list import DIALECTS
from tbl_lsp.markup.directives import NO_MARKUP, OwnMarkup
from tbl_lsp.settings.pattern_settings import parse_patterns
from tbl_lsp.settings.values import Warn, strings, unknown_name

OFF = "off"
EXTEND = "extend"
DEFAULT_SEVERITY = "information"
SEVERITIES = ("error", "warning", "information", "hint")
WORD_CLASSES = {
    "noun": ("NOUN", "PROPN"),
    "verb": ("VERB", "AUX"),
    "adjective": ("ADJ",),
    "adverb": ("ADV",),
    "pronoun": ("PRON",),
    "determiner": ("DET",),
    "preposition": ("ADP",),
    "conjunction": ("CCONJ", "SCONJ"),
}
ANY_DIALECT = "any"
FULL, SHORT = "full", "short"
AUTO, ON = "auto", "on"
_CHOICES = {
    "sensitivity": tuple(SENSITIVITIES),
    "dialect": (ANY_DIALECT, *DIALECTS),
    "hover": (FULL, SHORT, OFF),
    "encoder": (AUTO, ON, OFF),
}
_DISPLAY_KEYS = ("colouring", "coloured", "inlays", "hover")
_NOT_A_WORD = re.compile(r"(?i)^(?:~|\.\.?)?/|\.(?:txt|dic|lst|list|add)$|[\\*?|\[^]|\.\+|\$$")
"""Matches a path or a regular expression."""


@dataclass(frozen=True)
class Settings:
    model: Path | None = None
    checks: Mapping[str, str] = field(default_factory=dict)
    """A severity or `OFF` for each check that is not at its default."""
    exclude: tuple[tuple[Path, tuple[str, ...]], ...] = ()
    """Folders, each with patterns for paths below it, as in .gitignore."""
    accept: tuple[str, ...] = ()
    comments: bool = False
    colouring: bool = False
    coloured: tuple[str, ...] = ("noun", "verb", "adjective", "adverb")
    inlays: bool = False
    hint_model: Path | None = None
    sensitivity: str = "normal"
    dialect: str = ANY_DIALECT
    words: tuple[str, ...] = ()
    markup: OwnMarkup = NO_MARKUP
    patterns: tuple[HouseRule, ...] = ()
    hover: str = FULL
    encoder: str = AUTO
    word_files: tuple[Path, ...] = ()
    cache: bool = True

    @cached_property
    def catalogue(self) -> Mapping[str, Check]:
        """The built-in checks, then the house rules."""
        return CHECKS | {pattern.name: pattern.as_check() for pattern in self.patterns}

    def severity(self, code: str) -> str:
        is_on = code not in CHECKS or CHECKS[code].on_by_default
        return self.checks.get(code, DEFAULT_SEVERITY if is_on else OFF)

    @cached_property
    def enabled(self) -> frozenset[str]:
        return frozenset(code for code in self.catalogue if self.severity(code) != OFF)

    @property
    def deciding_hints(self) -> tuple[object, ...]:
        """The settings that decide which hints a text gets, given its models."""
        spelling = self.dialect, self.words
        return self.enabled, self.accept, self.sensitivity, spelling, self.markup, self.patterns


Layer = dict[str, Any]
"""The valid settings from one source, such as an editor or a file, by field name."""


def combine(editor: Layer, project: Layer) -> Settings:
    """Merge two layers. The project wins, so that the editor agrees with CI.

    The exception is the settings for how text is displayed, where the editor wins. Either may turn
    the cache off.
    """
    display = {key: editor[key] for key in _DISPLAY_KEYS if key in editor}
    cache = {"cache": editor.get("cache", True) and project.get("cache", True)}
    return Settings(**overlaid(editor, project) | display | cache)


def overlaid(weaker: Layer, stronger: Layer) -> Layer:
    merged = weaker | stronger
    merged["checks"] = {**weaker.get("checks", {}), **stronger.get("checks", {})}
    for key in ("exclude", "accept", "words", "word_files"):
        merged[key] = weaker.get(key, ()) + stronger.get(key, ())
    patterns = {one.name: one for layer in (weaker, stronger) for one in layer.get("patterns", ())}
    merged["patterns"] = tuple(patterns.values())
    return merged


def parse_layer(
    raw: object, folder: Path, warn: Warn, known: Collection[str] = (), *, is_file: bool = False
) -> Layer:
    """Return the valid settings, and warn of the rest. Paths are relative to `folder`.

    `known` holds the names of the house rules that another layer defines.
    """
    if not isinstance(raw, Mapping):
        if raw not in (None, []):  # Lua has one empty table for both lists and maps
            warn("settings must be a table")
        return {}
    layer: Layer = {}
    keys = [*Settings.__dataclass_fields__, *[EXTEND] * is_file]
    for key, value in raw.items():
        if key == "tool":
            warn("[tool.tbl-lsp] is for pyproject.toml; here, settings go at the top level")
        elif key not in keys:
            warn(unknown_name("setting", key, keys))
        elif value is not None:
            try:
                layer[key] = _parse(key, value, folder, warn)
            except ValueError as error:
                warn(f"{key!r} must be {error}")
    if not layer.get(EXTEND):  # otherwise the other file may define more
        names = [*known, *(pattern.name for pattern in layer.get("patterns", ()))]
        warn_of_unknown_checks(layer, names, warn)
    for word in filter(_NOT_A_WORD.search, layer.get("words", ())):
        warn(f"'words' takes plain words, not {word!r}; name a list of words in 'word_files'")
    return {key: value for key, value in layer.items() if value is not None}


def warn_of_unknown_checks(layer: Layer, house_rules: Collection[str], warn: Warn) -> None:
    codes = [*CHECKS, *house_rules]
    for code in [code for code in layer.get("checks", ()) if code not in codes]:
        warn(unknown_name("check", code, codes))


def _parse(key: str, value: object, folder: Path, warn: Warn) -> object:
    match key:
        case "model" | "hint_model":
            if not isinstance(value, str) or "\0" in value:
                raise ValueError("a path")
            return folder / expanduser(value) if value else None
        case "extend":
            if isinstance(value, bool):
                return value or None
            if not isinstance(value, str) or "\0" in value or not value:
                raise ValueError("true, or the path of a settings file")
            return Path(normpath(folder / expanduser(value)))
        case "word_files":
            names = strings([value] if isinstance(value, str) else value)
            return tuple(Path(normpath(folder / expanduser(name))) for name in names)
        case "encoder" if isinstance(value, bool):
            return ON if value else OFF
        case "sensitivity" | "dialect" | "hover" | "encoder":
            if value not in _CHOICES[key]:
                raise ValueError(" or ".join(map(repr, _CHOICES[key])))
            return value
        case "markup":
            return _markup(value)
        case "checks":
            return _checks(value, warn)
        case "patterns":
            return parse_patterns(value, Settings.__dataclass_fields__, warn)
        case "exclude":
            return ((folder, strings(value)),)
        case "accept" | "words":
            return strings(value)
        case "coloured":
            names = strings(value)
            for name in (name for name in names if name not in WORD_CLASSES):
                warn(unknown_name("word class", name, WORD_CLASSES))
            return tuple(name for name in names if name in WORD_CLASSES)
    if not isinstance(value, bool):
        raise ValueError("true or false")
    return value


def _markup(value: object) -> OwnMarkup:
    try:
        table = value if isinstance(value, Mapping) else {} if value == [] else {"": None}
        return OwnMarkup(
            **{k: frozenset(n.lstrip("\\") for n in strings(v)) for k, v in table.items()}
        )
    except (TypeError, ValueError):
        raise ValueError("a table with the lists 'prose' and 'code'") from None


def _checks(value: object, warn: Warn) -> dict[str, str]:
    if not isinstance(value, Mapping):
        if value != []:
            raise ValueError("a table of check names")
        return {}
    checks = {}
    for code, level in value.items():
        if code in Settings.__dataclass_fields__:
            warn(f"{code!r} is a setting, not a check; move it above [checks]")
        elif isinstance(level, bool):
            checks[code] = DEFAULT_SEVERITY if level else OFF
        elif level in (*SEVERITIES, OFF):
            checks[code] = level
        elif level is not None:
            warn(f"{code}: {unknown_name('severity', level, (*SEVERITIES, OFF))}")
    return checks

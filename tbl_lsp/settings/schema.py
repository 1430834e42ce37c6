"""The one schema for settings, whether they come from a file or an editor."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from os.path import expanduser
from pathlib import Path
from typing import Any

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.spelling.word_list import DIALECTS
from tbl_lsp.hints.verdicts import SENSITIVITIES
from tbl_lsp.markup.directives import NO_MARKUP, OwnMarkup

OFF = "off"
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
_CHOICES = {"sensitivity": tuple(SENSITIVITIES), "dialect": (ANY_DIALECT, *DIALECTS)}
_DISPLAY_KEYS = ("colouring", "coloured", "inlays")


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

    def severity(self, code: str) -> str:
        return self.checks.get(code, DEFAULT_SEVERITY if CHECKS[code].on_by_default else OFF)

    @property
    def enabled(self) -> frozenset[str]:
        return frozenset(code for code in CHECKS if self.severity(code) != OFF)

    @property
    def deciding_hints(self) -> tuple[object, ...]:
        """The settings that decide which hints a text gets, given its models."""
        return self.enabled, self.accept, self.sensitivity, self.dialect, self.words, self.markup


Layer = dict[str, Any]
"""The valid settings that one source states, by field name."""

Warn = Callable[[str], None]


def combine(editor: Layer, project: Layer) -> Settings:
    """The project wins, so that the editor agrees with CI, except in how text is displayed."""
    merged = {**editor, **project, **{k: editor[k] for k in _DISPLAY_KEYS if k in editor}}
    merged["checks"] = {**editor.get("checks", {}), **project.get("checks", {})}
    for key in ("exclude", "accept", "words"):
        merged[key] = editor.get(key, ()) + project.get(key, ())
    return Settings(**merged)


def parse_layer(raw: object, folder: Path, warn: Warn) -> Layer:
    """Whatever is wrong gets a warning and is left out. Paths are relative to `folder`."""
    if not isinstance(raw, Mapping):
        if raw not in (None, []):  # Lua has one empty table for both lists and maps
            warn("settings must be a table")
        return {}
    layer: Layer = {}
    for key, value in raw.items():
        if key == "tool":
            warn("[tool.tbl-lsp] is for pyproject.toml; here, settings go at the top level")
        elif key not in Settings.__dataclass_fields__:
            warn(unknown_name("setting", key, Settings.__dataclass_fields__))
        elif value is not None:
            try:
                layer[key] = _parse(key, value, folder, warn)
            except ValueError as error:
                warn(f"{key!r} must be {error}")
    return {key: value for key, value in layer.items() if value is not None}


def _parse(key: str, value: object, folder: Path, warn: Warn) -> object:
    match key:
        case "model" | "hint_model":
            if not isinstance(value, str) or "\0" in value:
                raise ValueError("a path")
            return folder / expanduser(value) if value else None
        case "sensitivity" | "dialect":
            if value not in _CHOICES[key]:
                raise ValueError(" or ".join(map(repr, _CHOICES[key])))
            return value
        case "markup":
            return _markup(value)
        case "checks":
            return _checks(value, warn)
        case "exclude":
            return ((folder, _strings(value)),)
        case "accept" | "words":
            return _strings(value)
        case "coloured":
            names = _strings(value)
            for name in (name for name in names if name not in WORD_CLASSES):
                warn(unknown_name("word class", name, WORD_CLASSES))
            return tuple(name for name in names if name in WORD_CLASSES)
    if not isinstance(value, bool):
        raise ValueError("true or false")
    return value


def _strings(value: object) -> tuple[str, ...]:
    if value != {} and not (isinstance(value, list) and all(isinstance(v, str) for v in value)):
        raise ValueError("a list of strings")
    return tuple(value) if isinstance(value, list) else ()


def _markup(value: object) -> OwnMarkup:
    try:
        table = value if isinstance(value, Mapping) else {} if value == [] else {"": None}
        return OwnMarkup(
            **{k: frozenset(n.lstrip("\\") for n in _strings(v)) for k, v in table.items()}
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
        elif code not in CHECKS:
            warn(unknown_name("check", code, CHECKS))
        elif isinstance(level, bool):
            checks[code] = DEFAULT_SEVERITY if level else OFF
        elif level in (*SEVERITIES, OFF):
            checks[code] = level
        elif level is not None:
            warn(f"{code}: {unknown_name('severity', level, (*SEVERITIES, OFF))}")
    return checks


def unknown_name(kind: str, name: object, valid: Collection[str]) -> str:
    nearest = get_close_matches(str(name).lower()[:100], list(valid), n=1, cutoff=0)[0]
    return f"unknown {kind} {name!r}; did you mean {nearest!r}?"

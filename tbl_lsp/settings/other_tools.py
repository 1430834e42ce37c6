"""The words and the dialect that a project has set for other spelling tools."""

import configparser
import json
import os
import re
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.files import is_within, read_document
from tbl_lsp.settings.values import Warn
from tbl_lsp.text.line_index import with_lf

_STRING_OR_EXTRA = re.compile(r'("(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_STRING_OR_LAST_COMMA = re.compile(r'("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])')
_DIALECTS = {"us": "american", "gb": "british", "ca": "canadian", "au": "australian"}


class Found(NamedTuple):
    tool: str
    source: Path
    words: list[str]
    word_files: list[Path]
    dialect: str | None


_Facts = tuple[list[str], list[str], str]
"""Words, paths of word lists relative to the tool's file, and a language code or dialect."""


def _parsed(path: Path) -> Any:
    text = with_lf(read_document(path).text)
    if path.suffix in (".json", ".jsonc"):  # editors allow comments and trailing commas
        for pattern in (_STRING_OR_EXTRA, _STRING_OR_LAST_COMMA):
            text = pattern.sub(lambda match: match[1] or "", text)
        return json.loads(text.strip() or "{}")
    if path.suffix in (".yaml", ".yml"):
        import yaml

        try:
            return yaml.safe_load(text)
        except yaml.YAMLError as error:
            raise ValueError(" ".join(str(error).split())) from None
    if path.suffix == ".toml":
        return tomllib.loads(text)
    parser = configparser.ConfigParser(interpolation=None, strict=False, allow_no_value=True)
    parser.read_string(f"[top]\n{text}")
    return {name: dict(section) for name, section in parser.items()}


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _strings(value: object) -> list[str]:
    items = re.split(r"[,\n]", value) if isinstance(value, str) else value
    listed = items if isinstance(items, list) else []
    return [item.strip() for item in listed if isinstance(item, str) and item.strip()]


def _cspell(table: Any, prefix: str = "") -> _Facts:
    words = [w for key in ("words", "ignoreWords") for w in _strings(_at(table, prefix + key))]
    entries: list[object] = []
    for key in ("dictionaryDefinitions", "customDictionaries"):
        value = _at(table, prefix + key)
        entries += value.values() if isinstance(value, dict) else value or []
    files = [path for entry in entries for path in _strings(_at(entry, "path"))]
    allowed = [word.strip("~*") for word in words if not word.startswith("!")]
    return allowed, files, str(_at(table, f"{prefix}language"))


def _codespell(table: Any) -> _Facts:
    words, files = (_strings(_at(table, key)) for key in ("ignore-words-list", "ignore-words"))
    return words, files, "en-US" * ("en-GB_to_en-US" in _strings(_at(table, "builtin")))


def _typos(table: Any) -> _Facts:
    tables = (_at(table, "default", key) or {} for key in ("extend-words", "extend-identifiers"))
    words = [word for own in tables for word, meant in own.items() if word == meant]
    return words, [], str(_at(table, "default", "locale"))


def _vale(table: Any) -> _Facts:
    styles, names = _at(table, "top", "stylespath") or ".", _strings(_at(table, "top", "vocab"))
    places = ("config/vocabularies", "Vocab")  # the second is Vale 2's
    return [], [f"{styles}/{place}/{name}/accept.txt" for name in names for place in places], ""


def _ltex(table: Any) -> _Facts:
    lists = _at(table, "ltex.dictionary") or {}
    entries = [e for code, own in lists.items() if code.startswith("en") for e in _strings(own)]
    files = [entry[1:] for entry in entries if entry.startswith(":")]
    return [e for e in entries if e[0] not in ":-"], files, str(_at(table, "ltex.language"))


_VS_CODE = ".vscode/settings.json"
_READERS: list[tuple[str, str, Callable[[Any], _Facts]]] = [
    (
        "cspell",
        """cspell.json .cspell.json cSpell.json .cSpell.json cspell.jsonc .cspell.jsonc
        cspell.config.json .cspell.config.json cspell.config.jsonc cspell.config.yaml
        cspell.config.yml cspell.config.toml cspell.yaml cspell.yml .cspell.yaml .cspell.yml
        .config/cspell.json .config/cspell.yaml .vscode/cspell.json""",
        _cspell,
    ),
    ("cspell", "package.json", lambda table: _cspell(_at(table, "cspell"))),
    ("cspell", _VS_CODE, lambda table: _cspell(table, "cSpell.")),
    ("codespell", ".codespellrc setup.cfg", lambda table: _codespell(_at(table, "codespell"))),
    ("codespell", "pyproject.toml", lambda table: _codespell(_at(table, "tool", "codespell"))),
    ("typos", "typos.toml _typos.toml .typos.toml", _typos),
    ("typos", "pyproject.toml", lambda table: _typos(_at(table, "tool", "typos"))),
    ("Vale", ".vale.ini _vale.ini", _vale),
    ("LTeX", _VS_CODE, _ltex),
    ("Harper", _VS_CODE, lambda table: ([], [], str(_at(table, "harper.dialect")))),
]
_OWN_LISTS = {"Harper": ".harper-dictionary.txt", "LTeX": ".vscode/ltex.dictionary.en*.txt"}
"""Lists that a tool finds by their names alone."""


def _dialect(language: str) -> str | None:
    """Return the dialect that a value such as "en-GB,fr" or "British" names, if it names one."""
    codes = re.findall(r"\ben[-_](\w+)", language.lower())
    named = {_DIALECTS.get(code) for code in codes} or {language.lower()} & {*_DIALECTS.values()}
    return named.pop() if len(named) == 1 else None


def other_tools_in(folder: Path, warn: Warn) -> Iterator[Found]:
    """Yield what each tool's file in this folder holds. A file that is broken gets a warning."""
    tables: dict[str, Any] = {}
    for tool, names, read in _READERS:
        for path in filter(os.path.isfile, (folder / name for name in names.split())):
            try:
                if (real := os.path.realpath(path)) not in tables:
                    tables[real] = None
                    tables[real] = _parsed(path) if is_within(path, folder) else None
                words, files, language = read(tables[real])
            except (
                TblError,
                ValueError,
                TypeError,
                AttributeError,
                configparser.Error,
                RecursionError,
            ) as error:
                cause = str(error).removeprefix(f"{path}: ").partition("\n")[0]
                warn(f"{path}: cannot take {tool}'s settings from it: {cause}")
                continue
            found = Found(tool, path, words, _lists(files, path, folder), _dialect(language))
            yield from [found] if any(found[2:]) else []
    for tool, pattern in _OWN_LISTS.items():
        yield from (Found(tool, path, [], [path], None) for path in sorted(folder.glob(pattern)))


def _lists(names: list[str], source: Path, folder: Path) -> list[Path]:
    """Return those of the named lists that are plain files in the project."""
    names = [re.sub(r"^\$\{\w+\}", lambda _: str(folder), name) for name in names]
    paths = (Path(os.path.normpath(base / n)) for n in names for base in (source.parent, folder))
    usable = (p for p in paths if os.path.isfile(p) and p.suffix not in (".gz", ".trie"))
    return [path for path in dict.fromkeys(usable) if is_within(path, folder)]

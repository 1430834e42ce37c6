"""Lists of words in files, as people and other spelling tools save them."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, product
from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import Signature, read_document, signature
from tbl_lsp.settings.values import Warn
from tbl_lsp.text.line_index import with_lf

_COMMENT = re.compile(r"(?:^|\s)(?:#|//).*")
_HEADER = re.compile(r"\d+|personal_ws-.*|/encoding=.*")
"""The first line of a Hunspell, Aspell or Vim list."""
_ENTRY = re.compile(r"[\w'’.+#&/ -]{1,80}")
_FORBIDDEN = re.compile(r"!.*|.*/=?!\d*")
"""How cspell and Vim mark a word as wrong."""
_PART = re.compile(r"(?:\[(\w+)\]|\((?:\?:)?([\w|' -]+)\)|\\?([\w'’ .+#-]))(\?)?")
_MOST_FORMS = 64


def _forms(pattern: str) -> list[str]:
    """Return the words that a simple pattern stands for, as Vale's lists have: "[Kk]ubelets?"."""
    pattern = re.sub(r"^\(\?i\)|\\b|^\^|\$$", "", pattern)
    parts = list(_PART.finditer(pattern))
    if "".join(part[0] for part in parts) != pattern:
        return []
    options = [
        [*(letters or (words or single).split("|")), *[""] * bool(is_optional)]
        for letters, words, single, is_optional in (part.groups("") for part in parts)
    ]
    forms = list(map("".join, islice(product(*options), _MOST_FORMS + 1)))
    return forms if len(forms) <= _MOST_FORMS else []


def words_in(text: str, path: Path, warn: Warn) -> Iterator[str]:
    """A warning never quotes the file, which a stranger's settings may have named."""
    unread = []
    for number, line in enumerate(with_lf(text).split("\n"), 1):
        entry = _COMMENT.sub("", line).strip()
        if not entry or (number == 1 and _HEADER.fullmatch(entry)) or _FORBIDDEN.fullmatch(entry):
            continue
        if path.suffix.lower() in (".dic", ".add"):  # flags follow a slash
            entry = re.split(r"(?<!\\)/|\t| \w\w:", entry)[0].replace("\\/", "/")
        entry = entry.strip("~*")  # cspell's marks for any case, and for compounds
        for item in filter(None, map(str.strip, re.split("[,;\t]", entry))):
            forms = [item] if _ENTRY.fullmatch(item) else _forms(item)
            unread += [] if forms else [number]
            yield from forms
    if unread:
        others = f" and {len(unread) - 1} more" * (len(unread) > 1)
        warn(f"{path}:{unread[0]}: skipped this entry{others}, as it is not a word")


class WordFiles:
    """A cache of word lists. A file is reread only when it changes, so no warning repeats."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._known: dict[Path, tuple[Signature, tuple[str, ...] | TblError]] = {}

    def words(self, paths: Iterable[Path], fail: Warn | None = None) -> tuple[str, ...]:
        """A file that cannot be read raises TblError, or is reported to `fail` once."""
        words: tuple[str, ...] = ()
        for path in paths:
            current = signature(path)
            if is_new := (path not in self._known or self._known[path][0] != current):
                self._known[path] = current, self._read(path)
            if not isinstance(found := self._known[path][1], TblError):
                words += found
            elif fail is None:
                raise found
            elif is_new:
                fail(str(found))
        return words

    def _read(self, path: Path) -> tuple[str, ...] | TblError:
        try:
            return tuple(words_in(read_document(path).text, path, self._warn))
        except TblError as error:
            return error

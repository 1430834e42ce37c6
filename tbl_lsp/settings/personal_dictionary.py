"""The user's own word list, which every editor and project shares."""

from dataclasses import replace
from pathlib import Path

from platformdirs import user_config_path

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, locked, read_document, reason, signature, write_atomically
from tbl_lsp.settings.schema import Settings
from tbl_lsp.settings.values import Warn
from tbl_lsp.settings.word_files import WordFiles
from tbl_lsp.text.line_index import LineIndex

_HEADER = "# Your tbl-lsp dictionary (format 1). Put one word on each line.\n"


def dictionary_path() -> Path:
    return user_config_path("tbl-lsp", appauthor=False, roaming=True) / "dictionary.txt"


def add_to_dictionary(word: str) -> None:
    path = dictionary_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TblError(f"{path}: cannot write: {reason(error)}") from None
    with locked(path):
        old = read_document(path) if path.exists() else Decoded(_HEADER, "utf-8")
        if word not in old.text.splitlines():
            newline = LineIndex(old.text).newline
            gap = "" if old.text[-1:] in ("", "\r", "\n") else newline
            write_atomically(path, old.encode(old.text + gap + word + newline))


def with_listed_words(
    settings: Settings, files: WordFiles, warn: Warn, *, strict: bool
) -> Settings:
    """Add the words of the `word_files` and of the personal dictionary.

    If `strict`, one of the `word_files` that cannot be read raises TblError.
    """
    listed = files.words(settings.word_files, None if strict else warn)
    if signature(path := dictionary_path()):
        listed += files.words([path], warn)
    return replace(settings, words=settings.words + listed) if listed else settings

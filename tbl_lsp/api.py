"""The Python interface. Imports are deferred to the first call, so the package loads quickly."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tbl_lsp.analysis.analysis import Analysis
    from tbl_lsp.hints.models.encoder.reading import Reader
    from tbl_lsp.hints.models.encoder.transformer import Encoder
    from tbl_lsp.markup.formats import Format
    from tbl_lsp.settings.schema import Settings
    from tbl_lsp.tagging.model import Model


@dataclass(frozen=True)
class TaggedWord:
    """A tagged word. `start` and `end` are offsets into the input. `sentence` counts from 0."""

    text: str
    start: int
    end: int
    upos: str
    xpos: str
    sentence: int


@dataclass(frozen=True)
class Hint:
    """A possible mistake. `line` and `column` count from 1.

    Each of the `replacements`, best first, is new text for `text[start:end]` of the input.
    """

    code: str
    message: str
    severity: str
    line: int
    column: int
    start: int
    end: int
    replacements: tuple[str, ...]


def load_model(path: str | PathLike[str]) -> Model:
    """Read a model for `tag` and `check`. Raises TblError if the file is not a usable model."""
    from tbl_lsp.tagging.model_file import read_model

    return read_model(Path(path), named=True)


def tag(text: str, *, model: Model | None = None, language: str = "plaintext") -> list[TaggedWord]:
    """Tag the prose in a text. `language` is an editor's language id, such as "markdown"."""
    from tbl_lsp.analysis.tagged_words import tagged_sentences
    from tbl_lsp.markup.formats import for_tagging, named_format
    from tbl_lsp.tagging.labels import split_label

    sentences = tagged_sentences(_analyse(text, model, for_tagging(named_format(language))))
    return [
        TaggedWord(text[start:end], start, end, *split_label(token.label), number)
        for number, sentence in enumerate(sentences)
        for start, end, token in sentence
    ]


def check(
    text: str, *, model: Model | None = None, language: str = "plaintext", encoder: bool = False
) -> list[Hint]:
    """Find grammar hints with the default settings.

    With `encoder`, the installed encoder reads the text too. Raises TblError if it cannot be used.
    """
    from tbl_lsp.markup.formats import named_format
    from tbl_lsp.settings.schema import Settings

    reader = _reader_for(text) if encoder else None
    return placed_hints(_analyse(text, model, named_format(language), reader), Settings())


def _reader_for(text: str) -> Reader:
    from tbl_lsp.hints.models.encoder.reading import SHORT_TEXT, Reader

    return Reader(_installed_encoder(), reads_all=len(text) <= SHORT_TEXT)


@cache
def _installed_encoder() -> Encoder:
    from tbl_lsp.encoder_setup.store import load_installed

    return load_installed()


def placed_hints(analysis: Analysis, settings: Settings) -> list[Hint]:
    """Convert an analysis's findings to public hints, with lines, columns and severities."""
    from tbl_lsp.text.line_index import LineIndex

    place = LineIndex(analysis.source).line_and_column
    return [
        Hint(code, message, settings.severity(code), *place(start), start, end, replacements)
        for start, end, message, replacements, code, *_ in analysis.findings()
    ]


def _analyse(
    text: str, model: Model | None, format: Format, reader: Reader | None = None
) -> Analysis:
    from tbl_lsp.analysis.analysis import Analysis
    from tbl_lsp.analysis.checking.analyser import Analyser
    from tbl_lsp.settings.schema import Settings
    from tbl_lsp.tagging.model_file import bundled_model

    return Analysis(Analyser(model or bundled_model(), Settings(), None, reader), format, text)

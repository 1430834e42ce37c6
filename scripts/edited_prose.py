"""The part of the `prose` corpus that the bundled hint and spelling models learn from."""

from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_document
from tbl_lsp.markup.formats import MARKDOWN
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.edited import hold_out, read_passages

_EVERYDAY = """astronomy economics health news psychology recipes short-sentences sociology
    sourdough stories""".split()
"""The bundled LSTM was trained without these files, and the speller misses more with them."""


def prose_files(data: Path) -> list[Path]:
    if not (paths := sorted((data / "prose").glob("*.md"))):
        raise TblError(f"{data / 'prose'}: no Markdown files here")
    return paths


def _held_out(paths: list[Path]) -> list[Passage]:
    texts = (read_document(path).text for path in paths)
    return hold_out(passage for text in texts for passage in read_passages(text, MARKDOWN))[1]


def held_out_from_lstm(data: Path) -> list[Passage]:
    """Return the passages that `train-hints` kept from the bundled LSTM."""
    return _held_out([path for path in prose_files(data) if path.stem not in _EVERYDAY])


def held_out_from_encoder(data: Path) -> list[Passage]:
    """Return the passages that `train-encoder` kept from the bundled adapter."""
    return _held_out(prose_files(data))

"""The `prose` corpus, which the bundled models learn from."""

from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_document
from tbl_lsp.markup.formats import MARKDOWN
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.edited import hold_out, read_passages


def prose_files(data: Path) -> list[Path]:
    if not (paths := sorted((data / "prose").glob("*.md"))):
        raise TblError(f"{data / 'prose'}: no Markdown files here")
    return paths


def held_out(data: Path) -> list[Passage]:
    """Return the passages that training kept from the bundled LSTM and adapter."""
    texts = (read_document(path).text for path in prose_files(data))
    return hold_out(passage for text in texts for passage in read_passages(text, MARKDOWN))[1]

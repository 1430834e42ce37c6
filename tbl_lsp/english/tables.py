"""Reads lemminflect's tables as data, since importing it would load spaCy if that is installed."""

import gzip
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from tbl_lsp.text.sorted_lines import SortedLines


def _read(name: str) -> SortedLines:
    spec = find_spec("lemminflect")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("lemminflect is not installed")
    packed = (Path(spec.origin).parent / "resources" / name).read_bytes()
    # The rows are sorted by word. As lines they are sorted too, once "OK\t" comes before "OK'd".
    return SortedLines.of_text(gzip.decompress(packed).replace(b",", b"\t").decode())


@cache
def inflection_lines() -> SortedLines:
    """Return tab-separated rows, such as `go verb went gone going goes`. `/` joins spellings."""
    return _read("infl_lu.csv.gz")


@cache
def lemma_lines() -> SortedLines:
    """Return tab-separated rows, such as `went verb go`."""
    return _read("lemma_lu.csv.gz")

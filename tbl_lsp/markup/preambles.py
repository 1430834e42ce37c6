"""Finds the start of a source that is read in its own way."""

import re

FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?![\r\n]).*?(?<=[\r\n])(?:\1|\.\.\.)[ \t]*(?![^\r\n])", re.S
)
_DOCUMENT = re.compile(r"(?<![^\r\n\ufeff])[ \t]*\\begin\{document\}")


def find_document(source: str, start: int) -> re.Match[str] | None:
    """Where LaTeX's preamble ends."""
    # The pattern is a hundred times slower than a search for plain text.
    return _DOCUMENT.search(source, start) if "\\begin{document}" in source else None

"""Finds front matter and LaTeX preambles, which have their own readers."""

import re

FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?![\r\n]).*?(?<=[\r\n])(?:\1|\.\.\.)[ \t]*(?![^\r\n])", re.S
)
_DOCUMENT = re.compile(r"(?<![^\r\n\ufeff])[ \t]*\\begin\{document\}")


def find_document(source: str, start: int) -> re.Match[str] | None:
    """Find the line that begins a LaTeX document's body, and so ends its preamble."""
    # Test for the substring first, since the pattern is a hundred times slower.
    return _DOCUMENT.search(source, start) if "\\begin{document}" in source else None

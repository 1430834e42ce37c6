"""Prose inside a value, such as an image's alt text."""

import re
from html import unescape

from tbl_lsp.markup.blocks import OPAQUE, Kind, ProseBuilder

_IN_VALUE = re.compile(r"&#?\w{1,30};|\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}")


def copy_value(builder: ProseBuilder, start: int, end: int, quote: str) -> None:
    """Copy a value in a tag or image as an aside. `quote` ends it, so a fix must escape that."""
    asides = builder.asides
    asides.end_block(Kind.FRAGMENT)
    asides.escapes = ((quote, f"&#{ord(quote)};"),)
    for other in _IN_VALUE.finditer(builder.source, start, end):
        asides.copy(start, other.start())
        asides.substitute(*other.span(), unescape(other[0]) if other[0][0] == "&" else OPAQUE)
        start = other.end()
    asides.copy(start, end)
    asides.end_block()

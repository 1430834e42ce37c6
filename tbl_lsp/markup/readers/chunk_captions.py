"""The captions and titles among the options of Quarto's and R Markdown's chunks and callouts."""

import re

from tbl_lsp.markup.blocks import Block, Kind, ProseBuilder
from tbl_lsp.markup.readers.lines import copy_lines

_CAPTION = re.compile(
    r"""(?<![^\r\n]) [ \t]{0,12}
        (?: (?:\#|//|%%)\|\ ?(?:fig|tbl|lst)[-.](?:cap|alt|scap):\ +
          | ```+\{[^\r\n]{1,300}?\bfig\.(?:cap|alt)\ ?=\ ?(?=["'])
          | :::+\ *\{[^\r\n]{1,300}?\btitle=(?=["']) )
        (?: "(?P<double>(?:[^"\\\r\n]|\\.)++)" | '(?P<single>[^'\r\n]++)'(?!')
          | (?P<plain>\w[^\r\n]*+) )""",
    re.VERBOSE,
)
_NOT_PROSE = re.compile(r"`[^`]{1,200}`|\$[^$]{1,200}\$|\\+\w*|@[\w-]+|\]\([^()\s]{1,300}\)")


def captions_in(source: str) -> list[Block]:
    builder = ProseBuilder(source)
    for caption in _CAPTION.finditer(source):
        style = caption.lastgroup or ""
        builder.end_block(Kind.FRAGMENT)
        builder.escapes = (("'", "’" if style == "single" else "'"),)
        copy_lines(builder, [caption.span(style)], _NOT_PROSE, lambda m: builder.opaque(*m.span()))
        builder.end_block()
    return builder.finish().blocks

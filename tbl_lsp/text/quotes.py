"""Finds quoted speech, whose grammar is the speaker's and not the writer's."""

import re

from tbl_lsp.markup.blocks import Span

# Speech of several paragraphs closes only in the last, so a quotation may run to the end.
_QUOTATION = re.compile(
    r"""“[^”]*+”? | «[^»]*+»? | ``(?:[^']|'(?!'))*+
      | (?<!\w)"[^"]*+"?
      | (?<!\w)‘(?:[^’]|’(?=\w)|(?<=in)’)*+’?
      | (?<![\w'])'(?=[A-Za-z])(?:[^']|'(?=\w)|(?<=in)')*+'?""",
    re.VERBOSE,
)


def quotations(text: str) -> list[Span]:
    return [match.span() for match in _QUOTATION.finditer(text)]

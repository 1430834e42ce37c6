"""Finds quoted speech, whose grammar is the speaker's and not the writer's."""

import re

from tbl_lsp.markup.blocks import Span

# Speech that spans paragraphs is closed only in the last, so a quotation may lack its closing mark.
_QUOTATION = re.compile(
    r"""(?=[“«`"‘']) (?: “[^”]*+”? | «[^»]*+»? | ``(?:[^']|'(?!'))*+
      | (?<!\w)"[^"]*+"?
      | (?<!\w)‘(?:[^’]|’(?=\w)|(?<=in)’)*+’?
      | (?<![\w'])'(?=[A-Za-z])(?:[^']|'(?=\w)|(?<=in)')*+'? )""",
    re.VERBOSE,
)


def quotations(text: str) -> list[Span]:
    return [match.span() for match in _QUOTATION.finditer(text)]

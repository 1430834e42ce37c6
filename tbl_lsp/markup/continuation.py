"""Finds the blocks that may continue a sentence, as after a formula, a quotation or code."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from tbl_lsp.markup.blocks import Block, Kind

_FINISHED = re.compile(r"[.!?…][\"'”’)\s]*$")
_MARKER = re.compile(r"[(\[]\d{1,4}[)\]]\s*")
"""Matches a footnote's number, which some tools format as a heading."""
_GOES_ON = re.compile(
    r"(?:and|but|or|so|then|which|where|while|whereas|because|since|with|to|for|is|will|would)\b"
)
_SOMETHING = re.compile(r"\w")


class Lead(Enum):
    """What comes before a block."""

    FULL_STOP = auto()
    DISPLAY = auto()
    """A finished sentence, then a display: something set off, such as a formula or code."""
    OPEN_ITEM = auto()
    """A finished sentence, then an unfinished list item or line of a quotation."""
    OPEN_SENTENCE = auto()
    """An unfinished paragraph, perhaps followed by displays or list items."""


def continuations(blocks: Sequence[Block], source: str, lead: Lead) -> tuple[list[bool], Lead]:
    """Return whether each block may continue a sentence, and the lead for the next section."""
    found, position = [], 0
    for block in blocks:
        if block.start < position:  # an aside, such as a footnote, inside the previous block
            found.append(False)
            continue
        if lead is Lead.FULL_STOP and _SOMETHING.search(source, position, block.start):
            lead = Lead.DISPLAY
        is_open = lead in (Lead.OPEN_ITEM, Lead.OPEN_SENTENCE)
        found.append(is_open or (lead is Lead.DISPLAY and bool(_GOES_ON.match(block.text))))
        lead, position = _after(block, lead), block.end
    has_display = lead is Lead.FULL_STOP and _SOMETHING.search(source, position)
    return found, Lead.DISPLAY if has_display else lead


def _after(block: Block, lead: Lead) -> Lead:
    if block.kind is Kind.HEADING and not _MARKER.fullmatch(block.text):
        return Lead.FULL_STOP
    is_finished = _FINISHED.search(block.text[-20:])
    if block.kind is not Kind.FRAGMENT and not block.is_quotation:
        return Lead.FULL_STOP if is_finished else Lead.OPEN_SENTENCE
    if lead is Lead.OPEN_SENTENCE:
        return lead
    return Lead.DISPLAY if is_finished else Lead.OPEN_ITEM

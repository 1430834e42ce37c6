"""What analysis caches: a section of the source, its passages, and their hints."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakValueDictionary

from tbl_lsp.hints.check import Finding
from tbl_lsp.markup.blocks import Block, Kind
from tbl_lsp.markup.formats import Format
from tbl_lsp.markup.rewriting import keeping_line_break, rewrite
from tbl_lsp.sentences import Passage, Sentence
from tbl_lsp.silencing import find_directives

_PASSAGE_SIZE = 300
"""A longer block is cut at a sentence's end, so that an edit does not tag all of it again."""
_CUT = re.compile(r"[.!?](?<=[a-z]{5}.)(?<!approx.)\s+(?=[A-Z].{80})", re.DOTALL)
"""After a word too long to be an abbreviation, and before enough text to tell its language."""
_FINISHED = re.compile(r"[.!?…][\"'”’)\s]*$")


class Hint(NamedTuple):
    """Offsets are code points of the source."""

    start: int
    end: int
    code: str
    message: str
    replacements: tuple[str, ...]
    unambiguous: bool


@dataclass(eq=False)
class Result:
    passage: Passage
    sentences: list[Sentence] | None = None
    findings: list[Finding] | None = None


Results = WeakValueDictionary[Passage, Result]
"""A passage's result lasts as long as some section holds it."""


class Part(NamedTuple):
    block: Block
    offset: int
    """Of the passage in the block's text."""
    result: Result


class Section:
    def __init__(self, source: str, continues: bool, format: Format, results: Results) -> None:
        self.source = source
        self.prose = format.read(source)
        self.directives = find_directives(source, self.prose.comments)
        self.parts: list[Part] = []
        for block in self.prose.blocks:
            for offset, passage in _passages(block, continues):
                result = results.setdefault(passage, Result(passage))
                self.parts.append(Part(block, offset, result))
            continues = block.kind is not Kind.HEADING and not _FINISHED.search(block.text[-20:])
        self.leaves_sentence_open = continues
        self.hints: list[Hint] | None = None


def _passages(block: Block, continues: bool) -> Iterator[tuple[int, Passage]]:
    start, text = 0, block.text
    while start < len(text):
        cut = _CUT.search(text, start + _PASSAGE_SIZE)
        end = cut.end() if cut else len(text)
        italics = block.italics[bisect_left(block.italics, start) : bisect_left(block.italics, end)]
        own = tuple(at - start for at in italics)
        yield start, Passage(text[start:end], block.kind, own, continues and not start)
        start = end


def hints_in(section: Section) -> Iterator[Hint]:
    for block, offset, result in section.parts:
        for finding in result.findings or []:
            start, end = offset + finding.start, offset + finding.end
            end, options = keeping_line_break(
                block, section.source, start, end, finding.replacements
            )
            fixes = [rewrite(block, section.source, start, end, new) for new in options]
            yield Hint(
                *block.source_span(start, end),
                finding.code,
                finding.message,
                tuple(fix for fix in fixes if fix is not None),
                finding.unambiguous and fixes[0] is not None,
            )

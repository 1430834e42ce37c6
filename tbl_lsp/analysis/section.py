"""What analysis caches: a section of the source, its passages, and their hints."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakValueDictionary

from tbl_lsp.analysis.silencing import find_directives
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import punctuation, repeated_word, unpaired_mark
from tbl_lsp.markup.blocks import Block, Prose
from tbl_lsp.markup.continuation import Lead, continuations
from tbl_lsp.markup.rewriting import keeping_line_break, rewrite
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.pairs import facing
from tbl_lsp.text.passages import Passage, passages_in

NO_MARKS: frozenset[str] = frozenset()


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
    def __init__(self, source: str, lead: Lead, prose: Prose, results: Results) -> None:
        self.source, self.prose = source, prose
        self.layout = prose.layout or source
        self.directives = find_directives(source, prose.comments)
        self.parts: list[Part] = []
        self.unpaired: dict[int, frozenset[str]] = {}
        """By each block's start, the kinds of mark that have no partner in it."""
        continuing, self.leaves = continuations(prose.blocks, source, lead)
        for block, continues in zip(prose.blocks, continuing, strict=True):
            for offset, passage in passages_in(block, source, continues):
                result = results.setdefault(passage, Result(passage))
                self.parts.append(Part(block, offset, result))
                if marks := {facing(block.text, offset + at) for at in passage.unpaired}:
                    self.unpaired[block.start] = self.unpaired.get(block.start, NO_MARKS) | marks
        self.hints: list[Finding] | None = None


def _is_made_by_markup(code: str, block: Block, start: int, end: int) -> bool:
    """A linked title keeps its own mark, and a table's cell may be read a line at a time."""
    if code == punctuation.check.code:
        return block.text[start] in "?!." and block.has_markup_within(start, end)
    return code == unpaired_mark.check.code and block.is_locked(
        *block.source_span(start, start + 1)
    )


def hints_in(section: Section) -> Iterator[Finding]:
    for block, offset, result in section.parts:
        for finding in result.findings or []:
            start, end = offset + finding.start, offset + finding.end
            if _is_made_by_markup(finding.code, block, start, end):
                continue
            end, options = keeping_line_break(
                block, section.source, start, end, finding.replacements
            )
            fixes = [rewrite(block, section.source, start, end, new) for new in options]
            # A speaker's grammar may be quoted faithfully, or be in character.
            is_speech = result.passage.is_quoted(finding.start)
            # Markup may give one of two like words another role: "the `and` and `or` forms".
            is_split = finding.code == repeated_word.check.code and block.has_markup_within(
                start, end
            )
            is_sure = finding.unambiguous and not (is_speech or is_split) and fixes[0] is not None
            start, end = block.source_span(start, end)
            replacements = tuple(fix for fix in fixes if fix is not None)
            yield finding._replace(
                start=start, end=end, replacements=replacements, unambiguous=is_sure
            )

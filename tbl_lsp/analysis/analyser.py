"""A source and settings become tagged sentences and hints. Pure: no files, clock or LSP.

Work is cached at two levels: a section is read again only if its source changed, and a passage
is tagged again only if its text did.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple
from weakref import WeakValueDictionary

from tbl_lsp.analysis.section import NO_MARKS, Part, Result, Results, Section, hints_in
from tbl_lsp.analysis.silencing import Directive, Silences
from tbl_lsp.analysis.surroundings import Placed, unanswered
from tbl_lsp.analysis.word_use import WordUse
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checker import Checker
from tbl_lsp.hints.judging.model import HintModel
from tbl_lsp.hints.judging.model_file import bundled_hint_model
from tbl_lsp.markup.continuation import Lead
from tbl_lsp.markup.formats import FRONT_MATTER, Format
from tbl_lsp.markup.sections import sections
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.passages import Passage

_BATCH_SIZE = 200_000
_MOST_FOOTNOTES = 20
"""Blocks that may lie inside one other."""
_start = attrgetter("start")

Sections = dict[tuple[str, Lead, bool], Section]
"""By source, what leads into it, and whether it is front matter."""


class Word(NamedTuple):
    start: int
    end: int
    token: Token


class Analyser:
    """Analyses successive versions of one document, and owns the cache."""

    def __init__(
        self,
        model: Model,
        format: Format,
        settings: Settings,
        hint_model: HintModel | None = None,
        *,
        keep_tags: bool = True,
    ) -> None:
        """Without `keep_tags`, tokens are dropped once checked, which saves most of the memory."""
        self.keep_tags = keep_tags
        self.model, self.hint_model = model, hint_model
        self.format, self.settings = format, settings
        phrases = (r"\s+".join(map(re.escape, normalise(p).split())) for p in settings.accept)
        either = "|".join(filter(None, phrases)).replace("'", "['’]")
        self.accepted = re.compile(rf"(?<!\w)(?:{either})(?!\w)", re.I) if either else None
        self.sections: Sections = {}
        self.results: Results = WeakValueDictionary()
        self.word_use = WordUse()
        self._spare: list[Section] = []
        self._spare_size = 0

    @cached_property
    def checker(self) -> Checker:
        """Made on demand, so that tagging alone never loads a hint model."""
        hint_model, settings = self.hint_model or bundled_hint_model(), self.settings
        return Checker(
            self.model,
            hint_model,
            settings.enabled,
            settings.sensitivity,
            settings.dialect,
            settings.words,
        )

    def analyse(self, source: str) -> "Analysis":
        return Analysis(self, source)

    def keep_only(self, live: Sections) -> None:
        self.sections = live
        # An opened code fence hides the rest of a book until it is closed, so hold on to it.
        size = sum(len(section.parts) for section in live.values())
        if size >= 0.95 * self._spare_size:
            self._spare, self._spare_size = list(live.values()), size


class Analysis:
    """One version of a document. It does only the work that each question needs."""

    def __init__(self, analyser: Analyser, source: str) -> None:
        self.source = source
        self._analyser = analyser
        self._offsets: list[int] = []
        self._sections: list[Section] = []
        self._live: Sections = {}
        self._hints: list[Finding] | None = None
        self._unread = _read(analyser, source, self._live)

    def _read_through(self, position: int) -> None:
        offsets, found = self._offsets, self._sections
        while not found or offsets[-1] + len(found[-1].source) <= position:
            offset, section = next(self._unread, (0, None))
            if section is None:
                return
            offsets.append(offset)
            found.append(section)

    def _tag(self, results: Iterable[Result]) -> None:
        new = list(dict.fromkeys(result for result in results if result.sentences is None))
        if new:
            tagged = tag_passages(self._analyser.model, [result.passage for result in new])
            for result, sentences in zip(new, tagged, strict=True):
                result.sentences = sentences

    def _check(self, results: list[Result]) -> None:
        self._tag(results)
        found = self._analyser.checker.check([result.sentences or [] for result in results])
        for result, findings in zip(results, found, strict=True):
            result.findings = _not_accepted(findings, result.passage, self._analyser.accepted)
            if not self._analyser.keep_tags:
                result.sentences = None

    def steps(self, size: int) -> Iterator[None]:
        """Do all the work, pausing after about `size` characters of new prose."""
        if self._hints is not None:
            return
        for position in range(size * 4, len(self.source), size * 4):
            known = len(self._analyser.sections)
            self._read_through(position)
            if len(self._analyser.sections) > known + 10:
                yield
        self._read_through(len(self.source))
        unchecked = (section for section in self._sections if section.hints is None)
        results = dict.fromkeys(part.result for section in unchecked for part in section.parts)
        batch, length = [], 0
        for result in (result for result in results if result.findings is None):
            batch.append(result)
            length += len(result.passage.text)
            if length >= size:
                self._check(batch)
                batch, length = [], 0
                yield
        self._check(batch)

    def findings(self) -> list[Finding]:
        """In source order."""
        if self._hints is None:
            for _ in self.steps(_BATCH_SIZE):
                pass
            self._hints = self._gather()
            self._analyser.keep_only(self._live)
        return self._hints

    def directives(self) -> list[Directive]:
        self._read_through(len(self.source))
        return [
            Directive(offset + start, offset + end, action, codes)
            for offset, section in zip(self._offsets, self._sections, strict=True)
            for start, end, action, codes in section.directives
        ]

    def _gather(self) -> list[Finding]:
        hints, directives = [], self.directives()
        layout = (self._sections[0].prose.layout or self.source).rjust(len(self.source))
        for offset, section in zip(self._offsets, self._sections, strict=True):
            if section.hints is None:
                section.hints = sorted(
                    hints_in(section), key=lambda hint: (hint.start, hint.end, hint.code)
                )
            for hint in section.hints:
                hints.append(Finding(offset + hint.start, offset + hint.end, *hint[2:]))
        hints = unanswered(self._not_vouched_for(hints), layout, self._blocks)
        if not directives:
            return hints
        silences = Silences(layout, directives)
        return [hint for hint in hints if not silences.covers(hint.code, hint.start, hint.end)]

    def _not_vouched_for(self, hints: list[Finding]) -> Iterator[Finding]:
        use = self._analyser.word_use
        if any(hint.doubt for hint in hints):
            use.update(self._sections)
        for hint in hints:
            if not hint.doubt:
                yield hint
            elif not use.vouches_for(hint.doubt):
                # A word that is used twice may be meant, so its fix is left to the writer.
                yield hint._replace(unambiguous=hint.unambiguous and use.uses(hint.doubt) < 2)

    def _blocks(self, start: int, end: int) -> list[Placed]:
        self._read_through(end)
        first = max(bisect_right(self._offsets, start) - 1, 0)
        found = []
        for index in range(first, bisect_left(self._offsets, end)):
            offset, blocks = self._offsets[index], self._sections[index].prose.blocks
            low, high = (bisect_left(blocks, at - offset, key=_start) for at in (start, end))
            marks = self._sections[index].unpaired
            nearby = blocks[max(low - _MOST_FOOTNOTES, 0) : high]
            found += [
                Placed(offset, block, marks.get(block.start, NO_MARKS))
                for block in nearby
                if offset + block.end > start
            ]
        return found

    def _parts(self, start: int, end: int) -> Iterator[tuple[int, Part]]:
        """The parts that overlap a span of the source, each with its section's offset."""
        self._read_through(end)
        first = max(bisect_right(self._offsets, start) - 1, 0)
        for index in range(first, bisect_left(self._offsets, end)):
            offset = self._offsets[index]
            for part in self._sections[index].parts:
                block = part.block
                if block.start < end - offset and block.end > start - offset:
                    low, high = block.source_span(
                        part.offset, part.offset + len(part.result.passage.text)
                    )
                    if low < end - offset and high > start - offset:
                        yield offset, part

    def sentences(self, start: int = 0, end: int | None = None) -> Iterator[list[Word]]:
        """The sentences of every passage that overlaps a span of the source."""
        parts = list(self._parts(start, len(self.source) if end is None else end))
        self._tag(part.result for _, part in parts)
        for offset, part in parts:
            for sentence in part.result.sentences or []:
                yield [_word(offset, part, token) for token in sentence.tokens]

    def word_at(self, position: int) -> Word | None:
        for offset, part in reversed(list(self._parts(position, position + 1))):  # asides first
            at = part.block.offset_of(position - offset)
            if at is not None:
                self._tag([part.result])
                for sentence in part.result.sentences or []:
                    tokens = sentence.tokens
                    index = bisect_right(tokens, at - part.offset, key=lambda token: token.end)
                    if index < len(tokens) and tokens[index].start <= at - part.offset:
                        return _word(offset, part, tokens[index])
        return None

    def place_for_comment(self, position: int, line_end: int) -> int | None:
        """Where the prose that runs through `position` stops on its line; None within quotes."""
        parts = list(self._parts(position, position + 1))
        ends = [
            offset + piece.end
            for offset, part in parts
            for piece in part.block.pieces
            if offset + piece.start < line_end and not part.block.escapes
            if piece.copied or self._analyser.format.is_code or offset + piece.start <= position
        ]
        if (
            any(part.block.escapes for _, part in parts)
            and not position < max(ends, default=0) <= line_end
        ):
            return None
        return min(max(ends, default=position), line_end)


def _read(analyser: Analyser, source: str, live: Sections) -> Iterator[tuple[int, Section]]:
    lead = Lead.FULL_STOP

    def section_for(text: str, format: Format) -> Section:
        key = text, lead, format is FRONT_MATTER
        section = analyser.sections.get(key)
        if section is None:
            prose = format.read(text, analyser.settings.markup)
            section = analyser.sections[key] = Section(text, lead, prose, analyser.results)
        live[key] = section  # even an unfinished one is asked for again next time
        return section

    for offset, section in sections(source, analyser.format, section_for):
        is_front = (section.source, lead, True) in live
        lead = Lead.FULL_STOP if is_front else section.leaves
        yield offset, section


def _word(offset: int, part: Part, token: Token) -> Word:
    start, end = part.block.source_span(part.offset + token.start, part.offset + token.end)
    return Word(offset + start, offset + end, token)


def _not_accepted(
    findings: list[Finding], passage: Passage, accepted: re.Pattern[str] | None
) -> list[Finding]:
    if not findings or not accepted:
        return findings
    covered = {at for match in accepted.finditer(passage.text) for at in range(*match.span())}
    return [
        finding for finding in findings if covered.isdisjoint(range(finding.start, finding.end))
    ]


def fix_all(analysis: Analysis) -> list[Finding]:
    """The hints whose first fix can be applied unseen, without overlaps."""
    chosen: list[Finding] = []
    for hint in analysis.findings():
        if hint.unambiguous and (not chosen or hint.start >= chosen[-1].end):
            chosen.append(hint)
    return chosen

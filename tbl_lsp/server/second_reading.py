"""A document's second reading: how the encoder changes its plain findings.

The plain findings are ready first. Until the encoder catches up with an edit, its earlier changes
move with the text and stay in force, so that no hint flickers.
"""

from collections.abc import AsyncIterator, Iterator, Sequence
from functools import partial

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser, size_of
from tbl_lsp.analysis.checking.carrying_over import carry_over
from tbl_lsp.cache.disk_store import store_for
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.models.encoder.heads import EditScores
from tbl_lsp.hints.models.encoder.reading import Reader, Words
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.scoring.fix_safety import may_apply
from tbl_lsp.markup.unchanged import unchanged
from tbl_lsp.server.encoder_thread import EncoderThread
from tbl_lsp.server.pace import Pace
from tbl_lsp.server.pausing import pause_for, run_with_pauses
from tbl_lsp.server.stdio import let_requests_in

_MOST_READ_WHOLE = 30_000
"""In characters. When more than this is new, as on opening a book, the gate picks the sentences."""
_MOST_UNREPORTED = 5000
_SENTENCES_PER_JOB = 6
"""An edit cannot interrupt a job, so each is short."""


class _PausingReader(Reader):
    """The pipeline runs on the server's own thread, so it pauses while the encoder reads."""

    def __init__(self, encoder: Encoder, thread: EncoderThread) -> None:
        super().__init__(encoder, reads_all=True)
        self._thread = thread

    def _score(self, sentences: Sequence[Words]) -> Iterator[tuple[Words, EditScores]]:
        ordered = sorted(sentences, key=len)
        for first in range(0, len(ordered), _SENTENCES_PER_JOB):
            some = ordered[first : first + _SENTENCES_PER_JOB]
            yield from zip(some, pause_for(self._thread.score(self.encoder, some)), strict=True)


def _identity(finding: Finding) -> tuple[object, ...]:
    return finding.start, finding.end, finding.code, finding.replacements, may_apply(finding)


def _without(findings: list[Finding], others: list[Finding]) -> list[Finding]:
    starts, unwanted = {other.start for other in others}, set(map(_identity, others))
    return [f for f in findings if f.start not in starts or _identity(f) not in unwanted]


class SecondReading:
    def __init__(self, encoder: Encoder, thread: EncoderThread) -> None:
        self.encoder, self._reader = encoder, _PausingReader(encoder, thread)
        self._added: list[Finding] = []
        self._withdrawn: list[Finding] = []
        self._edits = 0
        self._plain: Analyser | None = None
        self._analysis: Analysis | None = None
        """The latest analysis with the encoder, which has the models and settings of `_plain`."""

    def amended(self, plain: Analysis) -> Analysis:
        """Return an analysis of the current text with the encoder's changes to its findings."""
        kept, enabled = _without(plain.findings(), self._withdrawn), plain.analyser.settings.enabled
        places = {(finding.start, finding.end, finding.code) for finding in kept}
        added = (
            f for f in self._added if f.code in enabled and (f.start, f.end, f.code) not in places
        )
        return plain.with_findings(sorted([*kept, *added], key=lambda f: (f.start, f.end, f.code)))

    def follow(self, text: str, start: int, end: int, new: str) -> None:
        """Note a change in which `new` replaces `text[start:end]`. It may be the whole text."""
        self._edits += 1
        head, tail = unchanged(text[start:end], new)
        start, end, new = start + head, end - tail, new[head : len(new) - tail]

        def moved(findings: list[Finding]) -> list[Finding]:
            # A letter at the very edge of a hint changes the hint's word.
            before = [f for f in findings if f.end + new[:1].isalnum() <= start]
            after = [f for f in findings if f.start - new[-1:].isalnum() >= end]
            return before + [finding.moved(len(new) - (end - start)) for finding in after]

        self._added, self._withdrawn = moved(self._added), moved(self._withdrawn)

    async def catching_up(self, plain: Analysis, pace: Pace) -> AsyncIterator[float]:
        """Read what is new in a finished analysis of the current text. An edit stops this.

        If there is much to read, amend the findings now and then, and yield the share that is done.
        """
        analysis = self._analysis = self._with_encoder(plain)
        edits, analyser = self._edits, analysis.analyser
        self._choose_reading(analyser, size_of(analysis.unchecked()))
        is_long = analysis.backlog.size > _MOST_UNREPORTED
        while analysis.backlog.size:
            await let_requests_in()
            await run_with_pauses(partial(analyser.check, pace.next_batch(analysis.backlog)))
            if edits != self._edits:
                return
            if is_long and pace.is_report_due(analysis.backlog):
                self._compare(analysis.so_far(plain), plain)
                yield analysis.share_checked
        self._compare(analysis, plain)
        analyser.make_room(analysis.outline.passages())

    def save_findings(self) -> None:
        if self._analysis:
            self._analysis.analyser.save(self._analysis.outline.passages())

    def _choose_reading(self, analyser: Analyser, new_size: int) -> None:
        reader = self._reader
        reader.reads_all = new_size <= _MOST_READ_WHOLE
        # The gate's earlier verdicts still count, so such findings depend on more than the passage.
        is_mixed = reader.reads_all and reader.verdicts
        parts = analyser.model, analyser.settings, analyser.hint_model, reader
        analyser.store = None if is_mixed else store_for(*parts)

    def _compare(self, with_encoder: Analysis, plain: Analysis) -> None:
        ours, theirs = with_encoder.findings(), plain.findings()
        self._added, self._withdrawn = _without(ours, theirs), _without(theirs, ours)

    def _with_encoder(self, plain: Analysis) -> Analysis:
        if self._analysis and self._plain is plain.analyser:
            return self._analysis.moved_to(plain)
        own = self._plain = plain.analyser
        analyser = Analyser(own.model, own.settings, own.hint_model, self._reader)
        if self._analysis:
            carry_over(self._analysis.analyser, analyser)
        return plain.checked_by(analyser)

"""Models and settings, ready to tag and check passages. It owns the cache of passages."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from operator import add

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.patterns.house_rule import Patterns
from tbl_lsp.hints.pipeline import Checker
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import briefly_tagged, tag_passages
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.passages import Passage

_SPARE_PASSAGES = 1000


class Analyser:
    """What it learns of a passage depends on nothing else, so documents can share one."""

    def __init__(
        self, model: Model, settings: Settings, hint_model: HintModel | None = None
    ) -> None:
        self.model, self.settings, self.hint_model = model, settings, hint_model
        self.findings: dict[Passage, Sequence[Finding]] = {}
        self._sentences: dict[Passage, list[Sentence]] = {}
        """Only those that were asked for: tokens take far more memory than their text."""
        self._room = _SPARE_PASSAGES
        enabled = settings.enabled if model.english else ()
        self._patterns = Patterns(p for p in settings.patterns if p.name in enabled)
        phrases = (r"\s+".join(map(re.escape, normalise(p).split())) for p in settings.accept)
        either = "|".join(filter(None, phrases)).replace("'", "['’]")
        self._accepted = re.compile(rf"(?<!\w)(?:{either})(?!\w)", re.I) if either else None

    @cached_property
    def checker(self) -> Checker:
        """Made on demand, so that tagging alone never loads a hint model."""
        hint_model, settings = self.hint_model or bundled_hint_model(), self.settings
        return Checker(
            self.model,
            hint_model,
            settings.enabled.intersection(CHECKS),
            settings.sensitivity,
            settings.dialect,
            settings.words,
        )

    def sentences(self, passages: Sequence[Passage]) -> list[list[Sentence]]:
        if new := [p for p in dict.fromkeys(passages) if p not in self._sentences]:
            self._sentences.update(zip(new, tag_passages(self.model, new), strict=True))
        return [self._sentences[passage] for passage in passages]

    def unchecked(self, passages: Iterable[Passage]) -> list[Passage]:
        return [passage for passage in dict.fromkeys(passages) if passage not in self.findings]

    def find(self, passages: Sequence[Passage]) -> dict[Passage, Sequence[Finding]]:
        """Without the cache."""
        with briefly_tagged(self.model, passages) as tagged:
            found = list(map(add, self.checker.check(tagged), map(self._patterns.findings, tagged)))
        return {
            passage: self._not_accepted(findings, passage) if findings else ()
            for passage, findings in zip(passages, found, strict=True)
        }

    def _not_accepted(self, findings: list[Finding], passage: Passage) -> list[Finding]:
        matches = self._accepted.finditer(passage.text) if self._accepted else ()
        covered = {at for match in matches for at in range(*match.span())}
        return [f for f in findings if covered.isdisjoint(range(f.start, f.end))]

    def make_room(self, wanted: Iterable[Passage]) -> None:
        """Forget the others, but seldom: an opened code fence hides a book only for a moment."""
        if len(self.findings) + len(self._sentences) > self._room:
            self.keep_only(set(wanted))

    def keep_only(self, wanted: Collection[Passage]) -> None:
        self.findings = {p: found for p, found in self.findings.items() if p in wanted}
        self._sentences = {p: found for p, found in self._sentences.items() if p in wanted}
        self._room = len(self.findings) + len(self._sentences) + _SPARE_PASSAGES


def batches(passages: Iterable[Passage], size: int) -> Iterator[list[Passage]]:
    """Of about `size` characters."""
    batch, length = [], 0
    for passage in passages:
        batch.append(passage)
        length += len(passage.text)
        if length >= size:
            yield batch
            batch, length = [], 0
    if batch:
        yield batch

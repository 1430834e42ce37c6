"""Tags and checks passages with one set of models and settings, and caches the results."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Protocol

from tbl_lsp.hints.assembly import build_pipeline
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.pipeline import Pipeline
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.passages import Passage

BATCH_SIZE = 50_000
"""In characters. A larger batch is no faster, and its tokens take more memory."""
_SPARE_PASSAGES = 1000


class FindingStore(Protocol):
    """Where findings outlast the process. It is for one set of models and settings."""

    def recall(self, passages: Iterable[Passage]) -> Mapping[Passage, Sequence[Finding]]: ...

    def save(self, found: Mapping[Passage, Sequence[Finding]]) -> None: ...


class Analyser:
    """A passage's results depend on no other text, so documents can share an analyser."""

    def __init__(
        self,
        model: Model,
        settings: Settings,
        hint_model: HintModel | None = None,
        reader: Reader | None = None,
        store: FindingStore | None = None,
    ) -> None:
        self.model, self.settings, self.hint_model = model, settings, hint_model
        self.reader, self.store = reader, store
        self.findings: dict[Passage, Sequence[Finding]] = {}
        self._not_stored: set[Passage] = set()
        """The passages that the store was asked for in vain, and that are still unchecked."""
        self._unsaved: dict[FindingStore, set[Passage]] = defaultdict(set)
        self._sentences: dict[Passage, list[Sentence]] = {}
        """Tagged sentences, cached only on request: tokens take far more memory than their text."""
        self._room = _SPARE_PASSAGES
        self._accepted = phrase_pattern(settings.accept)

    @cached_property
    def _pipeline(self) -> Pipeline:
        """The pipeline is built on demand, so that tagging alone never loads a hint model."""
        return build_pipeline(
            self.model,
            self.hint_model or bundled_hint_model(),
            self.reader,
            codes=self.settings.enabled,
            sensitivity=self.settings.sensitivity,
            dialect=self.settings.dialect,
            words=self.settings.words,
            house_rules=self.settings.patterns,
        )

    def unloaded(self) -> list[Callable[[], object]]:
        """Return a function to load each model that checking would have to load first."""
        needed = {bundled_hint_model: not self.hint_model, bundled_spelling_model: True}
        unloaded = (load for load in needed if needed[load] and not load.cache_info().currsize)
        return list(unloaded) if self.model.english else []

    def sentences(self, passages: Sequence[Passage]) -> list[list[Sentence]]:
        if new := [p for p in dict.fromkeys(passages) if p not in self._sentences]:
            self._sentences.update(zip(new, tag_passages(self.model, new), strict=True))
        return [self._sentences[passage] for passage in passages]

    def unchecked(self, passages: Iterable[Passage]) -> list[Passage]:
        return [passage for passage in dict.fromkeys(passages) if passage not in self.findings]

    def recall(self, passages: Iterable[Passage]) -> list[Passage]:
        """Take what the store has of these passages' findings, and return the passages left."""
        unchecked = self.unchecked(passages)
        if not self.store or not (new := [p for p in unchecked if p not in self._not_stored]):
            return unchecked
        self.findings.update(self.store.recall(new))
        self._not_stored.update(unchecked := self.unchecked(unchecked))
        return unchecked

    def check(self, passages: Iterable[Passage]) -> None:
        """Put these passages' findings in the cache, unless they are there already."""
        if unchecked := self.recall(passages):
            self.add(self.find(unchecked))

    def add(self, found: Mapping[Passage, Sequence[Finding]]) -> None:
        self.findings.update(found)
        self._not_stored.difference_update(found)
        if self.store:
            self._unsaved[self.store].update(found)

    def save(self, wanted: Iterable[Passage] | None = None) -> None:
        """Store the new findings, or only those of the `wanted` passages."""
        unsaved, self._unsaved = self._unsaved, defaultdict(set)
        kept = self.findings.keys() & wanted if unsaved and wanted is not None else self.findings
        for store, passages in unsaved.items():
            store.save({passage: self.findings[passage] for passage in passages if passage in kept})

    def find(self, passages: Sequence[Passage]) -> dict[Passage, Sequence[Finding]]:
        """Check distinct passages, without the cache."""
        if not self.model.english:
            return dict.fromkeys(passages, ())
        found = self._pipeline.run(passages).items()
        return {passage: self._not_accepted(own, passage) if own else () for passage, own in found}

    def _not_accepted(self, findings: list[Finding], passage: Passage) -> list[Finding]:
        matches = self._accepted.finditer(passage.text) if self._accepted else ()
        covered = {at for match in matches for at in range(*match.span())}
        return [f for f in findings if covered.isdisjoint(range(f.start, f.end))]

    def make_room(self, wanted: Iterable[Passage]) -> None:
        """Drop all but the `wanted` passages from the cache, but only once it has grown too large.

        Eviction is rare because an unclosed code fence can hide a whole book for just a moment.
        """
        if len(self.findings) + len(self._sentences) > self._room:
            self.keep_only(set(wanted))

    def keep_only(self, wanted: Collection[Passage]) -> None:
        self.findings = {p: found for p, found in self.findings.items() if p in wanted}
        self._sentences = {p: found for p, found in self._sentences.items() if p in wanted}
        self._not_stored.clear()
        self._room = len(self.findings) + len(self._sentences) + _SPARE_PASSAGES


def phrase_pattern(phrases: Iterable[str]) -> re.Pattern[str] | None:
    """Return a pattern for any of the phrases as whole words, or None if there are none."""
    patterns = (r"\s+".join(map(re.escape, normalise(phrase).split())) for phrase in phrases)
    either = "|".join(filter(None, patterns)).replace("'", "['’]")
    return re.compile(rf"(?<!\w)(?:{either})(?!\w)", re.I) if either else None


def size_of(passages: Iterable[Passage]) -> int:
    return sum(len(passage.text) for passage in passages)


def batches(passages: Iterable[Passage], size: int) -> Iterator[list[Passage]]:
    """Yield the passages in batches of about `size` characters."""
    batch, length = [], 0
    for passage in passages:
        batch.append(passage)
        length += len(passage.text)
        if length >= size:
            yield batch
            batch, length = [], 0
    if batch:
        yield batch

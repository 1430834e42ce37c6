"""A lexicon and ordered rules, ready to tag."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain, count, filterfalse, groupby
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from cachetools import LRUCache

from tbl_lsp.tagging.cell_sets import Cells
from tbl_lsp.tagging.chunker import OUTSIDE, Chunker
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.lexicon import WORD_FEATURES, Entry, Lexicon, keys_of
from tbl_lsp.tagging.rule_filter import RuleFilter
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Table
from tbl_lsp.text.splitting import Splitting

_MOST_REMEMBERED_WORDS = 40_000
_MOST_RECENT_SENTENCES, _FEW_SENTENCES = 256, 32


class Tagging(NamedTuple):
    """The result of tagging. Each list has an item for each word, with sentences end to end."""

    entries: list[Entry]
    labels: list[str]
    chunks: list[str]
    changes: dict[int, tuple[Rule, ...]]
    """By word index, the rules that changed the word, in order. Empty without `history`."""


def word_table(
    lengths: Sequence[int], kinds: Sequence[int] | Ints, entries: Sequence[Entry]
) -> Table:
    """Return a table of words with their likeliest labels. Word n has `entries[kinds[n]]`."""
    features = {name: map(attrgetter(name), entries) for name in WORD_FEATURES}
    choices = list(map(attrgetter("choices"), entries))
    return Table(lengths, np.asarray(kinds, np.intp), features, choices)


@dataclass(eq=False, repr=False)
class Model:
    """A trained tagger. Its attributes and methods are not part of the public interface."""

    lexicon: Lexicon
    rules: list[Rule]
    chunker: Chunker | None = None
    english: bool = False
    """Whether the model is for English, with the UPOS and Penn tags that the hints need."""
    about: dict[str, Any] = field(default_factory=dict)
    splitting: Splitting | None = None
    """How to split text into tokens, or None to split it as the English Web Treebank does."""
    digest: str = field(default="", init=False)
    """Identifies a model that came from files. A changed copy does not inherit it."""

    def __post_init__(self) -> None:
        self._entries: dict[str, Entry] = {}
        self._recent: LRUCache[tuple[str, ...], Tagging] = LRUCache(_MOST_RECENT_SENTENCES)

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the rule filters, which cannot be pickled. A worker process makes its own."""
        return {name: value for name, value in vars(self).items() if name != "_rounds"}

    @cached_property
    def _rounds(self) -> list[tuple[int, RuleFilter]]:
        rounds = groupby(self.rules, attrgetter("round"))
        return [(number, RuleFilter(list(rules))) for number, rules in rounds]

    def look_up(self, sentences: Sequence[Sequence[str]]) -> tuple[list[Entry], Table]:
        """Return each word's lexicon entry, and the table that the rules start from."""
        keys = list(chain.from_iterable(map(keys_of, sentences)))
        if len(self._entries) > _MOST_REMEMBERED_WORDS:
            self._entries = {}
        known = self._entries
        numbers: dict[str, int] = defaultdict(count().__next__)
        kinds = np.fromiter(map(numbers.__getitem__, keys), np.intp, len(keys))
        # Sorted, so that look-ups in the dictionary stay in the processor's cache.
        if new := sorted(filterfalse(known.__contains__, numbers)):
            known.update(zip(new, self.lexicon.entries(new), strict=True))
        entries = list(map(known.__getitem__, numbers))
        table = word_table(list(map(len, sentences)), kinds, entries)
        return np.fromiter(entries, object, len(entries)).take(kinds).tolist(), table

    def tag(
        self, sentences: Sequence[Sequence[str]], *, phrases: bool = True, history: bool = False
    ) -> Tagging:
        """Tag sentences of normalised, non-empty word forms."""
        entries, table = self.look_up(sentences)
        changes: dict[int, tuple[Rule, ...]] = {}

        def record(rule: Rule, cells: Cells) -> None:
            for word in table.words_of(cells).tolist():
                changes[word] = (*changes.get(word, ()), rule)

        for number, rules in self._rounds:
            table.start_round(number)
            table.apply(rules.rules_for(table), record if history else None)
        chunks = self.chunker.chunk(table) if self.chunker and phrases else [OUTSIDE] * len(entries)
        return Tagging(entries, table.labels(), chunks, changes)

    def tag_with_cache(self, sentences: Sequence[Sequence[str]]) -> Tagging:
        """Like `tag`. An edit leaves most of a paragraph's sentences as they were last tagged."""
        if len(sentences) > _FEW_SENTENCES:
            return self.tag(sentences)
        keys = list(map(tuple, sentences))
        known = {key: self._recent[key] for key in keys if key in self._recent}
        if new := [key for key in dict.fromkeys(keys) if key not in known]:
            entries, labels, chunks, _ = self.tag(new)
            for key, end in zip(new, accumulate(map(len, new)), strict=True):
                own = slice(end - len(key), end)
                known[key] = self._recent[key] = Tagging(entries[own], labels[own], chunks[own], {})
        whole = Tagging([], [], [], {})
        for part in map(known.__getitem__, keys):
            whole.entries.extend(part.entries)
            whole.labels.extend(part.labels)
            whole.chunks.extend(part.chunks)
        return whole

"""Finds noun phrases with the same kind of rules that find tags."""

from dataclasses import dataclass

import numpy as np

from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.lexicon import rank_choices
from tbl_lsp.tagging.packed_counts import Counts
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Table

BEGIN, INSIDE, OUTSIDE = "B", "I", "O"
CHUNK_FEATURES = ("word", "upos", "xpos")


@dataclass
class Chunker:
    counts: Counts
    """For each label, how often its words begin, are inside or are outside a noun phrase."""
    rules: list[Rule]

    def __post_init__(self) -> None:
        places = (BEGIN, INSIDE, OUTSIDE)
        weights = [[seen.get(place, 0) for place in places] for seen in self.counts.values()]
        choices = rank_choices(np.array(weights, np.float32).reshape(-1, len(places)), places)
        self._choices = dict(zip(self.counts, choices, strict=True))

    def table(self, tagged: Table) -> Table:
        """Return the table that chunk rules start from: each word has its label's usual chunk."""
        labels = tagged.label_names[1:]
        table = Table(
            tagged.lengths,
            tagged.columns["label"].cells[tagged.positions] - 1,
            {"upos": map(main_tag, labels), "xpos": map(fine_tag, labels)},
            [self._choices.get(label, ((OUTSIDE, 0),)) for label in labels],
        )
        table.columns["word"] = tagged.columns["word"]
        return table

    def chunk(self, tagged: Table) -> list[str]:
        table = self.table(tagged)
        table.apply(self.rules)
        return table.labels()


def phrase_spans(chunks: list[str]) -> list[tuple[int, int]]:
    """Return the start and end of each noun phrase, given one sentence's chunk labels."""
    spans: list[tuple[int, int]] = []
    for index, chunk in enumerate(chunks):
        if chunk == INSIDE and spans and spans[-1][1] == index:
            spans[-1] = (spans[-1][0], index + 1)
        elif chunk != OUTSIDE:
            spans.append((index, index + 1))
    return spans

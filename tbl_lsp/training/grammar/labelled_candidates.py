"""Runs the proposers over examples, and labels each edit right or wrong, to train the scorer."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tbl_lsp.hints.assembly import grammar_proposers
from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.filters.language import english_sentences
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.scoring_model import Features
from tbl_lsp.hints.pipeline import propose_edits
from tbl_lsp.hints.scoring.features import features_of
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.training.corpora.corrected import Example, words_of

EditFinder = Callable[[TaggedPassages], tuple[list[Candidate], Features]]
"""Returns the candidates that a scorer would be given, and their features."""
Teacher = Callable[[Sequence[Candidate]], list[float]]
"""Returns, for each candidate, the chance that an editor would have missed its mistake."""

OVERLOOKED, _OVERLOOKED_WITH_RULE = 0.15, 0.3
"""The share of mistakes that editors miss, so that an edit labelled wrong may be right.

The share is higher where a rule proposes the edit: if the LSTM agrees, the edit is seldom wrong.
"""


class CandidateGroup(NamedTuple):
    """The edits that compete in one example. All fields but the last have a row for each edit."""

    numeric: Floats
    categorical: list[list[str]]
    rules: list[tuple[str, ...]]
    is_right: list[bool]
    overlooked: list[float]
    weight: float = 1


def usually_overlooked(candidates: Sequence[Candidate]) -> list[float]:
    return [_OVERLOOKED_WITH_RULE if c.rules else OVERLOOKED for c in candidates]


def _is_right(candidate: Candidate, example: Example) -> bool:
    edited = example.passage.replaced(*candidate.edit)
    return bool(example.corrected) and words_of(edited.text) in example.corrected


def plain_edits(lstm: Lstm, confusions: ConfusionSet) -> EditFinder:
    def find(passages: TaggedPassages) -> tuple[list[Candidate], Features]:
        candidates = propose_edits(grammar_proposers(lstm, confusions), passages)
        return candidates, features_of(candidates, lstm, confusions)

    return find


def labelled_groups(
    examples: Sequence[Example],
    tagger: Model,
    find: EditFinder,
    teacher: Teacher = usually_overlooked,
) -> list[CandidateGroup | None]:
    """Return each example's group, or None where nothing is proposed."""
    tagged = list(map(english_sentences, tag_passages(tagger, [e.passage for e in examples])))
    owners = {sentence: number for number, own in enumerate(tagged) for sentence in own}
    candidates, (numeric, categorical) = find(tagged)
    overlooked = teacher(candidates)
    rows: dict[int, list[int]] = defaultdict(list)
    for row, candidate in enumerate(candidates):
        rows[owners[candidate.sentence]].append(row)
    return [
        CandidateGroup(
            numeric[own],
            [categorical[row] for row in own],
            [candidates[row].rules for row in own],
            [_is_right(candidates[row], example) for row in own],
            [overlooked[row] for row in own],
        )
        if (own := rows.get(number))
        else None
        for number, example in enumerate(examples)
    ]

"""Runs the proposers over examples, and marks each repair right or wrong for the judge."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.filters.language import english_sentences
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.proposers.check_rules import CheckRules, propose
from tbl_lsp.hints.scoring.features import Repair, gather_evidence
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.training.corpora.corrected import Example, words_of


class CandidateGroup(NamedTuple):
    """The repairs proposed for one sentence."""

    numeric: Floats
    categorical: list[list[str]]
    rules: list[tuple[str, ...]]
    is_right: list[bool]
    weight: float = 1


def _is_right(repair: Repair, example: Example) -> bool:
    corrected = example.passage.replaced(repair.start, repair.end, repair.new)
    return bool(example.corrected) and words_of(corrected.text) in example.corrected


def labelled_groups(
    examples: Sequence[Example], tagger: Model, lstm: Lstm, confusions: ConfusionSet
) -> list[CandidateGroup | None]:
    """For each example, its case if anything is proposed."""
    tagged = tag_passages(tagger, [example.passage for example in examples])
    owners = {s: n for n, sentences in enumerate(tagged) for s in english_sentences(sentences)}
    rules = CheckRules(check for check in CHECKS.values() if check.is_grammar)
    edits = [proposal.repair for proposal in propose(list(owners), rules, lstm, confusions)]
    numeric, categorical, _ = gather_evidence(lstm, confusions, edits)
    rows: dict[int, list[int]] = defaultdict(list)
    for row, repair in enumerate(edits):
        rows[owners[repair.sentence]].append(row)
    return [
        CandidateGroup(
            numeric[own],
            [categorical[r] for r in own],
            [edits[r].rules for r in own],
            [_is_right(edits[r], example) for r in own],
        )
        if (own := rows.get(number))
        else None
        for number, example in enumerate(examples)
    ]

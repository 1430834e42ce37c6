"""What a user would gain and lose by changing from one model to another."""

import json
from collections.abc import Callable
from typing import NamedTuple

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.errors import TblError
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.markup.formats import MARKDOWN
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.training.corpora.tagged import Corpus, GoldSentence
from tbl_lsp.training.evaluation.accuracy import accuracy

_FEW_CORRECTIONS = 50


class Accuracies(NamedTuple):
    sentences: int
    are_held_out: bool
    old: float | None
    """None if the old model has other tag columns than the corpus."""
    new: float


class HintChanges(NamedTuple):
    """How the hints change on the examples of the checks that are on by default."""

    found_before: int
    lost: int
    newly_false: int


def accuracies(
    old: Model, new: Model, corpus: Corpus, learn: Callable[[Corpus], Model], is_refined: bool
) -> Accuracies:
    """Return both models' accuracy on the last tenth of the corpus.

    `new` was trained on the whole corpus, so `learn` trains a stand-in without that tenth. When a
    model is refined on a few corrections, what matters is whether it learned them, so none are
    held out.
    """
    sentences = corpus.sentences
    if is_split := len(sentences) >= (_FEW_CORRECTIONS if is_refined else 2):
        cut = len(sentences) * 9 // 10
        new, sentences = learn(corpus._replace(sentences=sentences[:cut])), sentences[cut:]
    return Accuracies(len(sentences), is_split, _accuracy(old, sentences), accuracy(new, sentences))


def has_learned(model: Model, corpus: Corpus) -> bool:
    """Whether the model's record of its sources names one of these files."""
    record = json.dumps(model.about)
    return any(source.sha256 in record for source in corpus.sources)


def _accuracy(model: Model, sentences: list[GoldSentence]) -> float | None:
    try:
        return accuracy(model, sentences)
    except TblError:
        return None


def hint_changes(old: Model, new: Model) -> HintChanges:
    checks = [check for check in CHECKS.values() if check.on_by_default]
    wrong = {(check.code, text) for check in checks for text in check.wrong}
    right = {(check.code, text) for check in checks for text in check.right}
    before, after = (_flagged(model, wrong | right) for model in (old, new))
    return HintChanges(
        len(before & wrong), len((before - after) & wrong), len((after - before) & right)
    )


def _flagged(model: Model, examples: set[tuple[str, str]]) -> set[tuple[str, str]]:
    analyser = Analyser(model, Settings())
    return {
        (code, text)
        for code, text in examples
        if any(hint.code == code for hint in Analysis(analyser, MARKDOWN, text).findings())
    }

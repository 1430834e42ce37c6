"""Scores a model against a tagged corpus. Accuracies are percentages."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.tagging.cell_sets import Cells
from tbl_lsp.tagging.chunker import phrase_spans
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.training.corpora.tagged import GoldSentence, all_labels
from tbl_lsp.training.tagger.gold_chunks import gold_chunks

COLUMN_NAMES = ("upos", "xpos")


class Accuracy(NamedTuple):
    overall: float | None
    known: float | None
    unknown: float | None


class TagScore(NamedTuple):
    tag: str
    words: int
    precision: float | None
    recall: float | None


class Evaluation(NamedTuple):
    words: int
    unknown_words: int
    accuracy: dict[str, Accuracy]
    """The accuracy of `upos` and of `xpos`, if both the model and the corpus have that column."""
    tags: list[TagScore]
    """Each tag's scores. Like `confusion`, they cover only the first column in `accuracy`."""
    confusion: Counter[tuple[str, str]]
    """The confusion matrix: a count of words for each gold tag and predicted tag."""
    phrase_f1: float | None

    def top_confusions(self, limit: int) -> list[tuple[str, str, int]]:
        return [(a, b, n) for (a, b), n in self.confusion.most_common() if a != b][:limit]


class CurvePoint(NamedTuple):
    main: float
    whole: float


def percent(part: float, whole: float) -> float | None:
    return round(100 * part / whole, 2) if whole else None


def _shared_columns(gold: Iterable[str], given: Iterable[str]) -> list[int]:
    sides = [list(map(split_label, set(labels))) for labels in (gold, given)]
    columns = [n for n in (0, 1) if all(any(t[n] != NO_TAG for t in side) for side in sides)]
    if not columns:
        raise TblError("the model and the corpus share no tag column: one has UPOS, one XPOS")
    return columns


def evaluate(model: Model, sentences: Sequence[GoldSentence]) -> Evaluation:
    tagging = model.tag([sentence.forms for sentence in sentences])
    gold = all_labels(sentences)
    vocabulary = {key.removeprefix(FIRST) for key in model.lexicon.counts}
    known = [form in vocabulary for sentence in sentences for form in sentence.forms]
    outcomes = Counter(zip(gold, tagging.labels, known, strict=True))

    accuracy, confusions = {}, []
    for column in _shared_columns(gold, tagging.labels):
        confusion: Counter[tuple[str, str]] = Counter()
        right, total = [0, 0], [0, 0]
        for (wanted, given, is_known), count in outcomes.items():
            pair = split_label(wanted)[column], split_label(given)[column]
            if pair[0] != NO_TAG:
                confusion[pair] += count
                total[is_known] += count
                right[is_known] += count * (pair[0] == pair[1])
        accuracy[COLUMN_NAMES[column]] = Accuracy(
            percent(sum(right), sum(total)),
            percent(right[1], total[1]),
            percent(right[0], total[0]),
        )
        confusions.append(confusion)
    phrase_f1 = _phrase_f1(sentences, tagging.chunks) if model.chunker else None
    tags = _tag_scores(confusions[0])
    return Evaluation(len(gold), known.count(False), accuracy, tags, confusions[0], phrase_f1)


def _tag_scores(confusion: Counter[tuple[str, str]]) -> list[TagScore]:
    wanted: Counter[str] = Counter()
    given: Counter[str] = Counter()
    for (gold, guess), count in confusion.items():
        wanted[gold] += count
        wanted[guess] += 0
        given[guess] += count
    return [
        TagScore(tag, n, percent(confusion[tag, tag], given[tag]), percent(confusion[tag, tag], n))
        for tag, n in wanted.most_common()
    ]


def _phrase_f1(sentences: Sequence[GoldSentence], chunks: list[str]) -> float | None:
    right = total = 0
    starts = accumulate((len(sentence.forms) for sentence in sentences), initial=0)
    for sentence, start in zip(sentences, starts, strict=False):
        if sentence.heads:
            wanted = set(phrase_spans(gold_chunks(sentence)))
            found = set(phrase_spans(chunks[start : start + len(sentence.forms)]))
            right += 2 * len(wanted & found)
            total += len(wanted) + len(found)
    return percent(right, total)


def learning_curve(model: Model, sentences: Sequence[GoldSentence]) -> list[CurvePoint]:
    """Return main-tag and whole-label accuracy, before any rule and then after each rule."""
    gold = all_labels(sentences)
    _, table = model.look_up([sentence.forms for sentence in sentences])
    labels = table.labels()
    columns = _shared_columns(gold, labels)
    tags = {
        label: [split_label(label)[column] for column in columns]
        for label in {*gold, *table.label_names}
    }
    main = sum(tags[a][0] == tags[b][0] for a, b in zip(gold, labels, strict=True))
    whole = sum(tags[a] == tags[b] for a, b in zip(gold, labels, strict=True))
    counts = [(main, whole)]

    def score(rule: Rule, cells: Cells) -> None:
        nonlocal main, whole
        old, new = tags[rule.source], tags[rule.target]
        for wanted in (tags[gold[word]] for word in table.words_of(cells).tolist()):
            main += (wanted[0] == new[0]) - (wanted[0] == old[0])
            whole += (wanted == new) - (wanted == old)

    for rule in model.rules:
        table.apply([rule], score)
        counts.append((main, whole))
    return [CurvePoint(100 * main / len(gold), 100 * whole / len(gold)) for main, whole in counts]


def accuracy(model: Model, sentences: Sequence[GoldSentence]) -> float:
    """Return the accuracy of the main tag, after all the rules."""
    return learning_curve(model, sentences)[-1].main

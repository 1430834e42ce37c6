"""Trains and scores each reference tagger, and ours, on the main tag."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.model import Model
from tbl_lsp.training.corpora.tagged import Corpus, all_labels
from tbl_lsp.training.evaluation.accuracy import percent
from tbl_lsp.training.evaluation.reference.counting import (
    train_backoff,
    train_constant,
    train_unigram,
)
from tbl_lsp.training.evaluation.reference.hmm import train_hmm
from tbl_lsp.training.evaluation.reference.memm import train_memm
from tbl_lsp.training.evaluation.reference.rnn import train_rnn
from tbl_lsp.training.evaluation.reference.sequences import BEAM_WIDTHS, Examples, Tagger
from tbl_lsp.training.tagger.tagger_trainer import train

TAGGERS = ("constant", "unigram", "backoff", "hmm", "memm", "rnn", "tbl")


class Score(NamedTuple):
    tagger: str
    accuracy: float | None
    unknown_accuracy: float | None
    training_seconds: float
    words_per_second: int


def compare(name: str, training: Corpus, test: Corpus, decoder: str) -> Iterator[Score]:
    examples = [(s.forms, list(map(main_tag, s.labels))) for s in training.sentences]
    sentences = [sentence.forms for sentence in test.sentences]
    vocabulary = {form for forms, _ in examples for form in forms}
    unknown = [form not in vocabulary for form in chain.from_iterable(sentences)]
    gold = list(map(main_tag, all_labels(test.sentences)))

    started = time.perf_counter()
    taggers = _train(name, training, examples, BEAM_WIDTHS[decoder])
    seconds = round(time.perf_counter() - started, 2)
    for label, tagger in taggers.items():
        started = time.perf_counter()
        tags = tagger(sentences)
        speed = round(len(gold) / (time.perf_counter() - started))
        right = [a == b for a, b in zip(gold, tags, strict=True)]
        guessed = sum(a and b for a, b in zip(right, unknown, strict=True))
        yield Score(
            label, percent(sum(right), len(right)), percent(guessed, sum(unknown)), seconds, speed
        )


def _train(
    name: str, training: Corpus, examples: Examples, beam: int | None
) -> dict[str, Callable[[list[list[str]]], list[str]]]:
    if name == "tbl":
        model = train(training)
        return {"tbl, before rules": _ours(replace(model, rules=[])), "tbl": _ours(model)}
    trainers: dict[str, Callable[[], Tagger]] = {
        "constant": lambda: train_constant(examples),
        "unigram": lambda: train_unigram(examples),
        "backoff": lambda: train_backoff(examples),
        "hmm": lambda: train_hmm(examples, beam),
        "memm": lambda: train_memm(examples, beam),
        "rnn": lambda: train_rnn(examples),
    }
    tagger = trainers[name]()
    return {name: lambda sentences: [tag for words in sentences for tag in tagger(words)]}


def _ours(model: Model) -> Callable[[list[list[str]]], list[str]]:
    return lambda sentences: list(map(main_tag, model.tag(sentences, phrases=False).labels))

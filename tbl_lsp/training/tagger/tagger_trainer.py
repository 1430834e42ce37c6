"""Trains a tagger model on a tagged corpus."""

import gzip
import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress, islice
from typing import Any, NamedTuple

import numpy as np

from tbl_lsp.tagging.chunker import Chunker
from tbl_lsp.tagging.dictionary import DICTIONARY_NOTICE, ENGLISH_DICTIONARY, Dictionary
from tbl_lsp.tagging.guesser_features import features_by_word
from tbl_lsp.tagging.labels import split_label
from tbl_lsp.tagging.lexicon import Lexicon
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Table
from tbl_lsp.tagging.tagsets import PENN_NAMES, UPOS_NAMES
from tbl_lsp.text.sorted_lines import SortedLines
from tbl_lsp.text.splitting import Splitting
from tbl_lsp.training.corpora.tagged import Corpus, GoldSentence, all_labels
from tbl_lsp.training.corpora.treebanks import notice_for
from tbl_lsp.training.evaluation.accuracy import learning_curve
from tbl_lsp.training.tagger.folds import (
    Fold,
    count_labels,
    count_sentences,
    held_out_table,
    tenths,
)
from tbl_lsp.training.tagger.gold_chunks import gold_chunks
from tbl_lsp.training.tagger.guesser_trainer import fit_guesser
from tbl_lsp.training.tagger.learner import learn_rules
from tbl_lsp.training.tagger.splitting_trainer import learn_splitting
from tbl_lsp.training.tagger.templates import CHUNK_TEMPLATES, TAG_TEMPLATES

_CHUNK_MIN_GAIN = 8
_MOST_CHUNK_RULES = 300
# These words make up a tenth of most English text, and hardly any of another language's.
_ENGLISH_WORDS = frozenset("the and that with you it this they have are she".split())
_ENGLISH_SHARE = 0.03

Progress = Callable[[Iterable[Rule], str, float], Iterable[Rule]]
"""Wraps a stream of rules to report progress. It also takes the stage's name and least gain."""


def no_progress(rules: Iterable[Rule], stage: str, min_gain: float) -> Iterable[Rule]:
    return rules


class Limits(NamedTuple):
    max_rules: int = 2000
    min_gain: float = 2.5


DEFAULT_LIMITS = Limits()


def train(
    corpus: Corpus,
    limits: Limits = DEFAULT_LIMITS,
    dev: Corpus | None = None,
    progress: Progress = no_progress,
) -> Model:
    sentences = corpus.sentences
    gold, counts = all_labels(sentences), count_sentences(sentences)
    in_english = _is_english(sentences)
    dictionary = _english_dictionary() if in_english else Dictionary()
    guesser = fit_guesser(features_by_word(list(counts), dictionary), list(counts.values()))
    lexicon = Lexicon(counts, guesser, dictionary)

    table = held_out_table(lexicon, [Fold(part, part) for part in tenths(sentences)])
    learned = learn_rules(table, gold, TAG_TEMPLATES, limits.min_gain)
    rules = list(progress(islice(learned, limits.max_rules), "tags", limits.min_gain))
    del learned  # frees the learner's gain table before the chunker makes its own
    if dev:
        rules = best_prefix(Model(lexicon, []), rules, dev)
    about = with_notices(describe(corpus, limits, dev), dictionary)
    chunker = train_chunker(table, sentences, progress)
    english = in_english and _has_english_tags(gold)
    splitting = learn_splitting(sentences, only_marks=english)
    return Model(
        lexicon, rules, chunker, english, about, None if splitting == Splitting() else splitting
    )


def best_prefix(model: Model, rules: list[Rule], dev: Corpus) -> list[Rule]:
    """Return the prefix of `rules` that does best on `dev` when it follows the model's own."""
    curve = learning_curve(replace(model, rules=model.rules + rules), dev.sentences)
    scores = [point.main + point.whole for point in curve[len(model.rules) :]]
    return rules[: len(scores) - 1 - scores[::-1].index(max(scores))]


def describe(corpus: Corpus, limits: Limits, dev: Corpus | None) -> dict[str, Any]:
    about = {
        "corpus": [source._asdict() for source in corpus.sources],
        "dev": [source._asdict() for source in dev.sources] if dev else [],
        "sentences": len(corpus.sentences),
        "words": sum(len(sentence.forms) for sentence in corpus.sentences),
        "settings": limits._asdict(),
    }
    notice = notice_for([source.sha256 for source in corpus.sources])
    return {**about, "notice": notice} if notice else about


def with_notices(about: dict[str, Any], dictionary: Dictionary) -> dict[str, Any]:
    """Add the current licence notices to `about`, replacing any from an earlier release."""
    sources = about["corpus"] if isinstance(about.get("corpus"), list) else []
    notice = notice_for([source.get("sha256") for source in sources if isinstance(source, dict)])
    notices = {"notice": notice, "dictionary_notice": DICTIONARY_NOTICE * bool(dictionary.words)}
    return about | {name: text for name, text in notices.items() if text}


def _is_english(sentences: Sequence[GoldSentence]) -> bool:
    common = [form.lower() in _ENGLISH_WORDS for s in sentences for form in s.forms]
    return sum(common) >= _ENGLISH_SHARE * len(common)


def _has_english_tags(labels: list[str]) -> bool:
    tags = {label: split_label(label) for label in set(labels)}
    known = {label for label, (u, x) in tags.items() if u in UPOS_NAMES and x in PENN_NAMES}
    return sum(label in known for label in labels) >= 0.95 * len(labels)


def _english_dictionary() -> Dictionary:
    content = json.loads(gzip.decompress(ENGLISH_DICTIONARY.read_bytes()))
    return Dictionary(content["clusters"], SortedLines(content["words"]))


def train_chunker(
    tagged: Table, sentences: list[GoldSentence], progress: Progress
) -> Chunker | None:
    """Learn from the tagger's own tags, mistakes included, as the chunker will meet them."""
    parsed = [number for number, sentence in enumerate(sentences) if sentence.heads]
    if not parsed:
        return None
    if len(parsed) < len(sentences):
        tagged = _only_sentences(tagged, sentences, parsed)
    gold = [chunk for number in parsed for chunk in gold_chunks(sentences[number])]
    counts = count_labels(tagged.labels(), gold)
    learned = learn_rules(Chunker(counts, []).table(tagged), gold, CHUNK_TEMPLATES, _CHUNK_MIN_GAIN)
    return Chunker(
        counts, list(progress(islice(learned, _MOST_CHUNK_RULES), "noun phrases", _CHUNK_MIN_GAIN))
    )


def _only_sentences(tagged: Table, sentences: list[GoldSentence], numbers: list[int]) -> Table:
    kept = np.isin(np.arange(len(sentences)), numbers).repeat(tagged.lengths)
    words = [form.lower() for number in numbers for form in sentences[number].forms]
    choices = [((label, 0),) for label in compress(tagged.labels(), kept)]
    return Table(tagged.lengths[numbers], np.arange(len(words)), {"word": words}, choices)

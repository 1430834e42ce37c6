"""Learns a lexicon and rules from a corpus and from the text that a teacher has labelled."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from random import Random

from tbl_lsp.tagging.guesser_features import features_by_word
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.lexicon import Lexicon
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Table
from tbl_lsp.training.corpora.tagged import Corpus, GoldSentence, all_labels
from tbl_lsp.training.tagger.folds import Fold, count_sentences, held_out_table, tenths
from tbl_lsp.training.tagger.guesser_trainer import fit_guesser
from tbl_lsp.training.tagger.learner import Worth, learn_rules, points
from tbl_lsp.training.tagger.tagger_trainer import (
    Limits,
    Progress,
    best_prefix,
    describe,
    no_progress,
    train_chunker,
)
from tbl_lsp.training.tagger.templates import CLAUSE_TEMPLATES, TAG_TEMPLATES
from tbl_lsp.training.teacher.augmentation import augmented

TAUGHT_LIMITS = Limits(max_rules=8000, min_gain=8.0)

# The corpus counts several times, since people labelled it and the text may be of one kind.
_COPIES_IN_GUESSER, _COPIES_IN_RULES = 3, 5
_FEWEST_SIGHTINGS = 2
"""A rarer word of the text is left to the guesser, which halves the lexicon."""
_LISTED_LABELS = {
    "VB": ["VERB VB", "VERB VBP"],
    "VBZ": ["VERB VBZ"],
    "NN": ["NOUN NN"],
    "NNS": ["NOUN NNS"],
}
_ROUNDS = ((False, 5), (True, 2), (True, 1))
"""For each round: whether its rules may ask about the clause, and a factor on the least gain.

Clause features are read from the labels at the start of a round, so each round sees better ones.
"""
_COST_OF_CALLING_A_NOUN = {"VERB": 2, "AUX": 2, "PROPN": 1}
"""Extra points lost, by the right tag. A lexicon from manuals leans towards common nouns, and a
missed verb misleads about the whole clause.
"""


def distil(
    plain: Model,
    corpus: Corpus,
    silver: Sequence[GoldSentence],
    limits: Limits = TAUGHT_LIMITS,
    dev: Corpus | None = None,
    progress: Progress = no_progress,
    seed: int = 0,
) -> Model:
    """`plain` was trained on the corpus alone, and gives the language and the splitting."""
    gold = corpus.sentences
    lexicon = _lexicon(plain, silver)
    made = list(augmented([*gold, *silver], lexicon, Random(seed))) if plain.english else []
    folds = [
        Fold(own, [*own * _COPIES_IN_RULES, *text, *extra], text)
        for own, text, extra in zip(tenths(gold), tenths(silver), tenths(made), strict=True)
    ]
    labels = all_labels([sentence for fold in folds for sentence in fold.tagged])
    worth = _english_points if plain.english else points
    learned = _in_rounds(held_out_table(lexicon, folds), labels, limits.min_gain, worth, progress)
    rules = list(islice(learned, limits.max_rules))
    del learned  # frees the learner's gain table before the chunker makes its own
    if dev:
        rules = best_prefix(Model(lexicon, []), rules, dev)
    tagged = held_out_table(lexicon, [Fold(part, part) for part in tenths(gold)])
    tagged.apply(rules)
    chunker, about = train_chunker(tagged, gold, progress), describe(corpus, limits, dev)
    return replace(plain, lexicon=lexicon, rules=rules, chunker=chunker, about=plain.about | about)


def _lexicon(plain: Model, silver: Sequence[GoldSentence]) -> Lexicon:
    own, dictionary = plain.lexicon.counts, plain.lexicon.dictionary
    text = {
        key: seen
        for key, seen in count_sentences(silver).items()
        if sum(seen.values()) >= _FEWEST_SIGHTINGS or key in own
    }
    keys, seen = zip(*chain(*[own.items()] * _COPIES_IN_GUESSER, text.items()), strict=True)
    guesser = fit_guesser(features_by_word(keys, dictionary), seen)
    listed = _LISTED_LABELS if plain.english else {}
    return Lexicon(own, guesser, dictionary, listed_labels=listed, text_counts=text)


def _english_points(label: str, gold: str) -> int:
    bonus = 0 if main_tag(label) == "NOUN" else _COST_OF_CALLING_A_NOUN.get(main_tag(gold), 0)
    return points(label, gold) + bonus


def _in_rounds(
    table: Table, labels: list[str], min_gain: float, worth: Worth, progress: Progress
) -> Iterator[Rule]:
    for number, (sees_clause, factor) in enumerate(_ROUNDS):
        if sees_clause:
            table.start_round(table.round + 1)
        templates = TAG_TEMPLATES + CLAUSE_TEMPLATES * sees_clause
        stage, least = f"tags, round {number + 1} of {len(_ROUNDS)}", min_gain * factor
        yield from progress(learn_rules(table, labels, templates, least, worth), stage, least)

"""Builds the confusion set: the words that writers could confuse, and how often they do."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import permutations
from statistics import median

import numpy as np

from tbl_lsp.english.inflection import plural, singular, spellings, verb_lemma
from tbl_lsp.english.variants import one_spelling
from tbl_lsp.english.word_classes import ARTICLES, SHORT_WORDS, SIMPLE_PREPOSITIONS
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary

Pair = tuple[str, str]
"""What is written, and what was meant."""

_COMMON = 5000
"""The word that a typo was meant to be is taken to be among this many commonest words."""
_SHORT = 4
_AGREEING = ("is are", "was were", "am is", "am are")
_VERB_CONFUSIONS = "VB-VBN VB-VBG VBD-VBN VBZ-VBN VBZ-VBG VBG-VBN"
_MEANING_WORDS = frozenset("he she him his her we me us you i no now new few".split())
"""Any of these words fits wherever another does, so the context cannot tell which was meant."""
_LEAST_RATE = 1e-6


def _inflections(word: str) -> Iterator[tuple[str, str]]:
    """Yield each other form that might be written for a word, with the kind of confusion."""
    lemma = verb_lemma(word)
    forms = {}
    if lemma:
        tags = ("VB", "VBZ", "VBD", "VBN", "VBG")
        forms = {tag: found[0] for tag in tags if (found := spellings(lemma, tag))}
    other_number = singular(word) or plural(word)
    if lemma != "be" and word in (forms.get("VB"), forms.get("VBZ")):
        other = forms.get("VBZ" if word == lemma else "VB", word)
        direction = "extra" if word == lemma else "missing"
        yield other, f"{'ending' if other == other_number else 'agreement'} {direction}"
    if other_number:
        yield other_number, f"number {'missing' if singular(word) else 'extra'}"
    for confusion in _VERB_CONFUSIONS.split():
        for written, meant in permutations(confusion.split("-")):
            if forms.get(meant) == word and written in forms:
                yield forms[written], f"verb {written}>{meant}"


def _adverbs(adjective: str) -> set[str]:
    return {f"{adjective}ly", f"{adjective}ally", f"{adjective[:-1]}ily", f"{adjective[:-1]}y"}


def _typos(
    real: Iterable[str], common: list[str], classes: dict[str, list[str]], nouns: set[str]
) -> Iterator[tuple[Pair, str]]:
    """Yield each real word that is one keystroke from a common word, as a pair and its kind.

    A typo is "fitting" if grammar alone seldom rules it out: it has the intended word's class, or
    is an everyday noun, which can modify any other noun.
    """
    by_gap: dict[tuple[str, str], list[str]] = defaultdict(list)
    for word in common:
        for n in range(len(word)):
            by_gap[word[:n], word[n + 1 :]].append(word)
    is_common = set(common).__contains__
    shortened = {*common, *(start + end for start, end in by_gap)}
    for word in real:
        places = range(len(word))
        # Words one keystroke apart are equal once each has lost at most a letter. Most have none.
        if word not in shortened and shortened.isdisjoint(word[:n] + word[n + 1 :] for n in places):
            continue
        edits = {
            "dropped": [
                w for n in range(len(word) + 1) for w in by_gap.get((word[:n], word[n:]), ())
            ],
            "added": filter(is_common, (word[:n] + word[n + 1 :] for n in places)),
            "changed": [w for n in places for w in by_gap.get((word[:n], word[n + 1 :]), ())],
            "swapped": filter(
                is_common, (word[:n] + word[n : n + 2][::-1] + word[n + 2 :] for n in places)
            ),
        }
        for edit, meant_words in edits.items():
            for meant in meant_words:
                if _is_choice(word, meant):
                    continue
                is_alike = not set(classes.get(word, ())).isdisjoint(classes.get(meant, ()))
                fits = is_alike or word in nouns
                size = "short" if len(meant) <= _SHORT else "long"
                place = "first" if word[0] != meant[0] else "later"
                yield (word, meant), f"typo{'-fitting' * fits} {edit} {size} {place}"


def _is_choice(one: str, other: str) -> bool:
    """Whether both are forms or spellings of one word, or differ only in what they refer to."""
    is_form = (verb_lemma(one) or one) == (verb_lemma(other) or other)
    return is_form or one_spelling(one) == one_spelling(other) or {one, other} <= _MEANING_WORDS


def _all_confusions(
    vocabulary: Sequence[str], dictionary: Dictionary
) -> Iterator[tuple[Pair, str]]:
    for check in CHECKS.values():
        yield from ((pair, "confusion") for pair in check.confusions)
    for word in SHORT_WORDS.split():
        kind = "article" if word in ARTICLES.split() else "word"
        yield from ((("", word), f"missing-{kind}"), ((word, ""), f"extra-{kind}"))
    for forms in _AGREEING:
        yield from (((a, b), "agreement be") for a, b in permutations(forms.split()))
    yield from (((a, b), "preposition") for a, b in permutations(SIMPLE_PREPOSITIONS.split(), 2))
    entries = (line.split(" ") for line in dictionary.words)
    classes = {word: tags.split(",") for word, tags, *_ in entries if tags}
    real = {w for w in classes if w.isascii() and w.isalpha() and classes[w] != ["NNP"]}
    words = [word for word in vocabulary if word in real]
    for word in words:
        yield from (((other, word), kind) for other, kind in _inflections(word) if other in real)
        for adverb in sorted(_adverbs(word) & real) if "JJ" in classes[word] else ():
            if adverb.endswith("ly"):
                yield from (((word, adverb), "adverb missing"), ((adverb, word), "adverb extra"))
    commonest = [word for word in vocabulary[:300] if word.isascii() and word.isalpha()]
    real = {word for word in real.union(commonest) if len(word) > 1 or word == "a"}
    common = [w for w in dict.fromkeys(commonest + words[:_COMMON]) if len(w) > 1 or w == "a"]
    nouns = {word for word in real if {"NN", "NNS"} & set(classes.get(word, ()))} - set(commonest)
    nouns = {word for word in nouns if dictionary.look_up(word).lower_cluster[0]}
    yield from _typos(sorted(real), common, classes, nouns)


def possible_confusions(vocabulary: Sequence[str], dictionary: Dictionary) -> dict[Pair, str]:
    """Return each confusion's kind, for words that come commonest first.

    The a-an check needs no help, so its pair is left out.
    """
    kinds: dict[Pair, str] = {}
    for pair, kind in _all_confusions(vocabulary, dictionary):
        if pair[0] != pair[1] and set(pair) != {"a", "an"}:
            kinds.setdefault(pair, kind)
    return kinds


def counted_rates(kinds: dict[Pair, str], made: Counter[Pair], meant: Counter[str]) -> list[float]:
    """Return each confusion's log rate, estimated from people's corrections.

    `made` counts their mistakes, and `meant` how often they meant each word, or "" for a gap.
    A confusion keeps about its kind's rate until it is seen twice, or until its word is so common
    that it should have been seen.
    """
    made_of_kind: Counter[str] = Counter()
    chances_of_kind: Counter[str] = Counter()
    for pair, kind in kinds.items():
        made_of_kind[kind] += made[pair]
        chances_of_kind[kind] += meant[pair[1]]
    usual = {k: (made_of_kind[k] + 0.5) / (chances + 500) for k, chances in chances_of_kind.items()}
    rates = [max(made[p], 1) / (meant[p[1]] + 1 / usual[kind]) for p, kind in kinds.items()]
    return list(np.log(np.maximum(rates, _LEAST_RATE)))


def borrowed_rates(kinds: dict[Pair, str], lender: ConfusionSet) -> list[float]:
    """Return the log rates in `lender`. A confusion that it lacks gets its kind's median rate."""
    known, by_kind = {}, defaultdict(list)
    for written, meant, kind, rate in map(lender.row, range(len(lender.rates))):
        known[written, meant] = rate
        by_kind[kind].append(rate)
    usual = {kind: median(rates) for kind, rates in by_kind.items()}
    least = float(np.log(_LEAST_RATE))
    return [known.get(pair, usual.get(kind, least)) for pair, kind in kinds.items()]


def confusion_set(
    kinds: dict[Pair, str], rates: list[float], features_of: Callable[[list[str]], Ints]
) -> ConfusionSet:
    """`features_of` gives a model's input features for the words, of which the first is empty."""
    words, names = sorted({word for pair in kinds for word in pair}), sorted(set(kinds.values()))
    numbers = {word: number for number, word in enumerate(words)}
    rows = np.array([(numbers[a], numbers[b], names.index(k)) for (a, b), k in kinds.items()])
    order = np.lexsort((rows[:, 1], rows[:, 0]))
    rounded = (np.round(np.array(rates)[order] * 8) / 8).astype(np.float32)  # exact when saved
    written, meant, kind_numbers = rows[order].T
    return ConfusionSet(words, features_of(words), names, written, meant, kind_numbers, rounded)

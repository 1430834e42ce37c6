"""Makes new labelled English sentences from old ones, of kinds that edited prose has too few of.

Each change keeps the labels right, so the teacher need not read the result.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, takewhile
from math import sqrt
from random import Random

from tbl_lsp.english.inflection import verb_form
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.lexicon import Lexicon
from tbl_lsp.training.corpora.tagged import GoldSentence

Words = list[tuple[str, str]]
"""Forms with their labels."""

_LONGEST = 20
_VERB_SHARE = 0.25
"""The share of substitutions that must replace a verb. The rest replace a noun or a verb."""
_ALSO_SUBSTITUTED = 0.7
"""The share of new commands, questions and headings that also get a substitution."""
_BASE = "VERB VB"
_STOP, _QUESTION_MARK = (".", "PUNCT ."), ("?", "PUNCT .")
_DO = {
    "VERB VBZ": ("Does", "AUX VBZ"),
    "VERB VBP": ("Do", "AUX VBP"),
    "VERB VBD": ("Did", "AUX VBD"),
}
_IN_SUBJECT = ("DT", "PRP$", "JJ", "NN", "NNS", "NNP", "POS", "CD")
_STAY_SMALL = ("DET", "ADP", "CCONJ", "PART")
_CLASSES = {
    "VERB VB": "VB",
    "VERB VBP": "VB",
    "VERB VBZ": "VBZ",
    "VERB VBG": "VBG",
    "NOUN NN": "NN",
    "NOUN NNS": "NNS",
}
"""The labels that may be swapped, each with its class in the dictionary."""
_LIGHT_VERBS = frozenset("be have has do does let lets get gets make makes".split())
"""What follows these would not follow another verb."""


def _capitalised(words: Words) -> Words:
    (form, label), *rest = words
    return [(form[0].upper() + form[1:], label), *rest]


def _first_clause(words: Words) -> Words:
    return list(takewhile(lambda word: fine_tag(word[1]) not in (".", ",", ":", "CC"), words))


def _command(words: Words, random: Random) -> Words:
    """Turn "You should water the plants." into "Water the plants."."""
    starts = [
        n
        for n in range(1, len(words) - 2)
        if words[n][1] == _BASE and fine_tag(words[n - 1][1]) in ("TO", "MD")
    ]
    rest = words[random.choice(starts) :] if starts else []
    # A finite verb further on may be the main verb of the part that is cut off.
    has_finite = any(fine_tag(label) in ("VBZ", "VBP", "VBD", "MD") for _, label in rest)
    return _capitalised(rest) if rest and rest[-1] == _STOP and not has_finite else []


def _question(words: Words, random: Random) -> Words:
    """Turn "The price matters." into "Does the price matter?"."""
    subject = list(takewhile(lambda word: fine_tag(word[1]) in _IN_SUBJECT, words))
    rest = _first_clause(words[len(subject) :])
    if not subject or not rest or main_tag(subject[-1][1]) not in ("NOUN", "PROPN"):
        return []
    (verb, label), *rest = rest
    if main_tag(subject[0][1]) != "PROPN":
        subject[0] = subject[0][0].lower(), subject[0][1]
    if label == "AUX MD" and rest and rest[0][1] == _BASE:
        return _capitalised([(verb, label), *subject, *rest, _QUESTION_MARK])
    if label in _DO and (base := verb_form(verb, "VB")) and base != "be":
        return [_DO[label], *subject, (base, _BASE), *rest, _QUESTION_MARK]
    return []


def _heading(words: Words, random: Random) -> Words:
    """Turn "Water the plants." into "Water the Plants" or "How to Water the Plants"."""
    words = _first_clause(words if words[0][1] == _BASE else _command(words, random) or words)
    if not 2 < len(words) <= 8 or not any(main_tag(label) == "VERB" for _, label in words):
        return []
    if words[0][1] == _BASE and random.random() < 0.2:
        words = [("How", "ADV WRB"), ("to", "PART TO"), *words]
    small = _STAY_SMALL if random.random() < 0.75 else ("PART",)
    return _capitalised([w if main_tag(w[1]) in small else _capitalised([w])[0] for w in words])


class _Substitution:
    """Puts a word that is mostly a noun in a verb's place, or the other way round.

    The lexicon then starts it with the wrong label, and only the context can put that right.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        self._words: dict[str, list[str]] = defaultdict(list)
        weights: dict[str, list[float]] = defaultdict(list)
        keys = {**lexicon.counts, **lexicon.text_counts}
        for entry in lexicon.entries([key for key in keys if key.isalpha() and key.islower()]):
            usual, counts = main_tag(entry.choices[0][0]), lexicon.uses(entry.key)
            for label, listed in _CLASSES.items():
                is_other = {usual, main_tag(label)} in ({"NOUN", "VERB"}, {"ADJ", "VERB"})
                is_listed = listed in entry.classes.split(",")
                if is_other and is_listed and entry.word not in _LIGHT_VERBS:
                    self._words[label].append(entry.word)
                    weights[label].append(sqrt(counts.get(label, 0) + 0.3))
        self._totals = {label: list(accumulate(own)) for label, own in weights.items()}

    def __call__(self, words: Words, random: Random) -> Words:
        places = [
            n
            for n, (form, label) in enumerate(words)
            if label in self._words and form.isalpha() and form.lower() not in _LIGHT_VERBS
        ]
        verbs = [n for n in places if main_tag(words[n][1]) == "VERB"]
        if not (places := verbs if random.random() < _VERB_SHARE else places):
            return []
        old, label = words[place := random.choice(places)]
        [new] = random.choices(self._words[label], cum_weights=self._totals[label])
        return [
            *words[:place],
            (new.capitalize() if old.istitle() else new, label),
            *words[place + 1 :],
        ]


def augmented(
    sentences: Sequence[GoldSentence], lexicon: Lexicon, random: Random
) -> Iterator[GoldSentence]:
    """Try each change on its share of the sentences."""
    substitute = _Substitution(lexicon)
    changes: list[tuple[Callable[[Words, Random], Words], float]] = [
        (_command, 1),
        (_question, 1),
        (_heading, 0.2),
        (substitute, 0.8),
    ]
    for sentence in sentences:
        words = list(zip(sentence.forms, sentence.labels, strict=True))
        for change, share in changes:
            if random.random() < share and 0 < len(new := change(words, random)) <= _LONGEST:
                if change is not substitute and random.random() < _ALSO_SUBSTITUTED:
                    new = substitute(new, random) or new
                yield GoldSentence([form for form, _ in new], [label for _, label in new], [], [])

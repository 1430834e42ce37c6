"""Features of the clause around each word, which let a rule see beyond its three neighbours.

They are read from the current labels, and never count the word's own. A feature's value is `EDGE`
where the sentence has nothing of the kind. Saved models depend on their meaning: changing one
needs a new format version.
"""

from collections.abc import Mapping
from enum import IntFlag, auto
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.columns import Column, Ints
from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.rules import EDGE

CLAUSE_FEATURES = frozenset((
    "verb_before", "verb_after", "clause_verb_before", "clause_verb_after", "waiting", "finite",
    "clause_opener", "joined", "past_adverbs", "before_phrase", "phrase_start", "phrase_word",
    "after_phrase", "first_label", "last_mark", "capitals",
))  # fmt: skip

_Bools = NDArray[np.bool_]
_DO = ("do", "does", "did")
_MARKS = (".", "?", "!", ":")


class _Role(IntFlag):
    EDGE = auto()
    VERB = auto()
    FINITE = auto()
    BASE_FORM = auto()
    MODAL = auto()
    ADVERB = auto()
    NOUN = auto()
    MODIFIER = auto()
    DETERMINER = auto()
    JOINER = auto()
    BOUNDARY = auto()


_ROLES = {
    _Role.VERB: "VERB AUX VB VBZ VBP VBD VBN VBG MD",
    _Role.FINITE: "VBZ VBP VBD MD",
    _Role.BASE_FORM: "VB",
    _Role.MODAL: "MD",
    _Role.ADVERB: "ADV RB RBR RBS",
    _Role.NOUN: "NOUN PROPN NN NNS NNP NNPS",
    _Role.MODIFIER: "ADJ NUM JJ JJR JJS CD HYPH POS",
    _Role.DETERMINER: "DET DT PRP$",
    _Role.JOINER: "CCONJ CC ,",
    _Role.BOUNDARY: "CCONJ SCONJ CC WDT WP WRB , : -LRB- -RRB-",
}
"""By UPOS and Penn tags. With any other tag set, the features say nothing and no rule uses them."""


@lru_cache(maxsize=4096)
def _roles(label: str) -> int:
    if label == EDGE:
        return _Role.EDGE
    upos, xpos = split_label(label)
    roles = sum(role for role, tags in _ROLES.items() if {upos, xpos} & set(tags.split()))
    # UPOS alone does not tell finite verbs from others.
    return int(roles | _Role.FINITE if xpos == NO_TAG and roles & _Role.VERB else roles)


def _named(*values: str) -> dict[str, int]:
    return {value: code for code, value in enumerate((EDGE, *values))}


def _before(stops: _Bools) -> Ints:
    """Return the cell of the nearest stop to the left of each cell. The outer cells are stops."""
    found = stops.nonzero()[0]
    runs = found[1:] - found[:-1]
    runs[0] += 1
    return found[:-1].repeat(runs)


def _after(stops: _Bools) -> Ints:
    found = stops.nonzero()[0]
    runs = found[1:] - found[:-1]
    runs[-1] += 1
    return found[1:].repeat(runs)


def read_clauses(columns: Mapping[str, Column]) -> dict[str, Column]:
    """Return a column for each of `CLAUSE_FEATURES`, from the columns label, word and shape."""
    (label_codes, labels), (word_codes, words) = columns["label"], columns["word"]
    roles = np.fromiter(map(_roles, label_codes), np.int16).take(labels)
    labels = labels.astype(np.min_scalar_type(len(label_codes)))  # narrow arrays are quicker
    places = np.arange(len(labels))

    def having(role: int) -> _Bools:
        has: _Bools = (roles & int(role)) != 0
        return has

    def coded(values: tuple[str, ...], column: Column) -> Ints:
        """Return, for each cell, its value's place in `values` from 1, or else 0."""
        codes = np.zeros(len(column.codes) + 1, np.intp)
        codes[[column.codes.get(value, -1) for value in values]] = range(1, len(values) + 1)
        return codes.take(column.cells)

    edge, verb, finite = having(_Role.EDGE), having(_Role.VERB), having(_Role.FINITE)
    start, end = _before(edge), _after(edge)
    verb_before, verb_after = _before(verb | edge), _after(verb | edge)
    boundary = having(_Role.BOUNDARY | _Role.EDGE)
    opener, closer = _before(boundary), _after(boundary)
    finite_before, finite_after = _before(finite | edge), _after(finite | edge)

    is_do = coded(_DO, columns["word"]) > 0
    auxiliary = np.where(having(_Role.MODAL), 1, 2 * (is_do & finite))[verb_before]
    is_served = having(_Role.BASE_FORM)[verb_after] & (verb_after < closer)

    past_adverbs = _before(~having(_Role.ADVERB))
    joined = labels[_before(~having(_Role.JOINER))[past_adverbs]]

    # A noun phrase is modifiers and nouns, after at most one determiner.
    outside = _before(~having(_Role.NOUN | _Role.MODIFIER))
    outside -= having(_Role.DETERMINER)[outside]
    phrase_start = np.where(outside + 1 < places, outside + 1, 0)

    shapes = coded(("lower", "title"), columns["shape"])
    is_long = np.fromiter(map(len, word_codes), np.intp).take(words) > 4
    is_titled = (shapes == 2) & (places > start + 1)
    lower, titled = np.cumsum((shapes == 1) & is_long), np.cumsum(is_titled)
    is_title = (lower[end] == lower[start]) & (titled[end] > titled[start])

    by_label = {
        "verb_before": labels[verb_before],
        "verb_after": labels[verb_after],
        "clause_opener": labels[opener],
        "joined": joined * having(_Role.JOINER)[past_adverbs],
        "past_adverbs": labels[past_adverbs],
        "before_phrase": labels[outside],
        "phrase_start": labels[phrase_start],
        "after_phrase": labels[_after(~having(_Role.NOUN))],
        "first_label": labels[np.where(start + 1 < places, start + 1, 0)],
    }
    kinds = _named("non-finite", "finite")
    return {
        **{name: Column(label_codes, cells) for name, cells in by_label.items()},
        "clause_verb_before": Column(
            kinds, (verb_before > opener).astype(np.intp) + (finite_before > opener)
        ),
        "clause_verb_after": Column(
            kinds, (verb_after < closer).astype(np.intp) + (finite_after < closer)
        ),
        "waiting": Column(_named("modal", "do"), auxiliary * ~is_served),
        "finite": Column(
            _named("before", "after", "both"), (finite_before > start) + 2 * (finite_after < end)
        ),
        "phrase_word": Column(word_codes, (words * having(_Role.DETERMINER))[phrase_start]),
        "last_mark": Column(_named(*_MARKS), coded(_MARKS, columns["word"])[end - 1]),
        "capitals": Column(_named("title"), is_title.astype(np.intp)),
    }

"""Finds what edited prose agrees on: each name's capitals, and the words that are never split."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.training.spelling.scowl import Scowl
from tbl_lsp.training.spelling.word_counts import Source

_FEWEST_USES, _FEWEST_SOURCES, _LEAST_SHARE = 5, 3, 0.85
_SHORT_NAME_USES, _SHORT_NAME_SHARE = 200, 0.98
_INNER_CAPITAL = re.compile(r".*[a-z][A-Z]|[A-Z]{2}.*[a-z]{2}")
_NOT_ONE_NAME = re.compile(
    r"(?:Ma?c|[DdL][aeiu]|Erv)[A-Z][a-z]+|\w*[A-Z](?:es|ed|ing)|[A-Z]{2}s|WiFi|NaNs?|MasterCard|MySpace"
)
"""Words with no single right form: a surname, an acronym with an ending, or one such as "WiFi".

The last two are brands that have dropped their inner capital.
"""
_LARGEST_LIST_OF_NAMES = 50
_TYPICAL_PEOPLE = ("john", "mary", "smith")
_FEWEST_CLOSED, _CLOSED_PER_OPEN, _COMMON_PART = 20, 30, 6.0
_ALSO_OPEN = "forever upstairs downstairs anybody everybody anymore anytime someday percent".split()
"""Words that dictionaries also write apart ("for ever"), though the modernised prose does not."""


def _agreed_forms(sources: Sequence[Source]) -> Iterator[tuple[str, int]]:
    """Yield each form with capitals that the prose agrees on, and how many sources prefer it."""
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    votes: Counter[str] = Counter()
    for source in sources:
        for form, times in source.forms.items():
            uses[form.lower()][form] += times
        votes.update(
            {form.lower(): form for form, _ in reversed(source.forms.most_common())}.values()
        )
    for lower, forms in uses.items():
        [(form, times)] = forms.most_common(1)
        is_short = len(form) < 3
        fewest, share = (
            (_SHORT_NAME_USES, _SHORT_NAME_SHARE) if is_short else (_FEWEST_USES, _LEAST_SHARE)
        )
        if form != lower and len(form) > 1 and times >= max(fewest, share * forms.total()):
            yield form, votes[form]


def names_in(
    sources: Sequence[Source], scowl: Scowl, words: WordList, dictionary: Dictionary
) -> dict[str, str]:
    """Return each name's usual form, keyed by the name in lower case.

    People's names are left out, since user accounts and examples write them in lower case.
    """
    people = {dictionary.look_up(name).capital_cluster[0] for name in _TYPICAL_PEOPLE}
    lower_words = {word for word in words.accepted if word.islower()}
    spellings = Counter(word.lower() for word in scowl.sizes)
    names = {
        word.lower(): word
        for word, size in scowl.sizes.items()
        if size <= _LARGEST_LIST_OF_NAMES and _INNER_CAPITAL.match(word)
        if len(word) > 3 and spellings[word.lower()] == 1 and word.lower() not in lower_words
    }
    for form, votes in _agreed_forms(sources):
        lower, facts = form.lower(), dictionary.look_up(form.lower())
        if _INNER_CAPITAL.match(form):
            # An identifier, such as ToString, is in few sources and is not talked about.
            is_name = votes >= _FEWEST_SOURCES + (not facts.casing)
            is_name |= votes > 1 and bool(facts.casing)
        else:
            is_person = form.istitle() and (facts.capital_cluster[0] in people or len(form) < 4)
            is_name = votes >= _FEWEST_SOURCES and lower not in lower_words and not is_person
        if is_name:
            names[lower] = form
    return {lower: form for lower, form in names.items() if not _NOT_ONE_NAME.fullmatch(form)}


def closed_words(sources: Sequence[Source], words: WordList) -> frozenset[tuple[str, str]]:
    """Return the pairs of common words that the prose nearly always writes as one word."""
    uses = sum((source.words for source in sources), Counter())
    apart = sum((source.pairs for source in sources), Counter())
    common = {w for w, frequency in words.accepted.items() if frequency.commonness >= _COMMON_PART}
    return frozenset(
        (word[:cut], word[cut:])
        for word, times in uses.items()
        if times >= _FEWEST_CLOSED and words.frequency(word).size <= 40 and word in words.accepted
        for cut in range(2, len(word) - 2)
        if word[:cut] in common and word[cut:] in common
        if word not in _ALSO_OPEN
        if times >= _CLOSED_PER_OPEN * apart[word[:cut], word[cut:]]
    )

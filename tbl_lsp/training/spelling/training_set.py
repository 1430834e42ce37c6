"""The spelling scorer's training set: words that are rare, misspelt, or mistyped at random."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from difflib import SequenceMatcher
from random import Random
from typing import NamedTuple

from rapidfuzz.distance import OSA

from tbl_lsp.hints.spelling.typos import Rates
from tbl_lsp.hints.spelling.unknown_words import WORD, unlisted_words
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.spelling.typo_rates import mistype

_USES_TAUGHT = 2
"""The most examples of one word from one source. A document that uses it more vouches for it."""
_SPACING_SHARES = {"add": 0.02, "drop": 0.03, "move": 0.006}
_MOST_EDITS = 5


class WordExample(NamedTuple):
    passage: Passage
    start: int
    end: int
    """The scorer learns only from the unknown words between `start` and `end`."""
    corrected: str | None = None
    """The passage's text as it was meant, or None if the passage is correct."""

    @property
    def written_and_meant(self) -> tuple[str, str]:
        text, corrected = self.passage.text, self.corrected or self.passage.text
        return text[self.start : self.end], corrected[
            self.start : self.end + len(corrected) - len(text)
        ]


def right_words(
    passages: Sequence[Passage], words: WordList, misspelt: Collection[str], random: Random
) -> list[WordExample]:
    """Return correct examples: the words of edited text that the word list lacks.

    Words known to be `misspelt` are left out. A few of the rest are typos that no one noticed.
    """
    found = defaultdict(list)
    for passage in passages:
        for start, word in unlisted_words(passage.text, words):
            if word[1:].islower() and word.lower() not in misspelt:
                found[word.lower()].append(WordExample(passage, start, start + len(word)))
    return [
        one for own in found.values() for one in random.sample(own, min(len(own), _USES_TAUGHT))
    ]


def corrected_words(before: Passage, after: Passage) -> Iterator[WordExample]:
    """Yield an example for each place where a person changed a few letters or spaces."""
    old, new = (list(WORD.finditer(passage.text)) for passage in (before, after))
    matcher = SequenceMatcher(None, [m[0] for m in old], [m[0] for m in new], False)
    for change, a, b, c, d in matcher.get_opcodes():
        if change == "replace" and b - a <= 2 and d - c <= 2:
            start, end = old[a].start(), old[b - 1].end()
            meant = after.text[new[c].start() : new[d - 1].end()]
            if 0 < OSA.distance(before.text[start:end].lower(), meant.lower()) <= _MOST_EDITS:
                yield WordExample(before, start, end, before.replaced(start, end, meant).text)


def _with_space(letters: str, cut: int) -> str:
    return f"{letters[:cut]} {letters[cut:]}".strip()


def mistyped_words(
    passages: Sequence[Passage], lengths: Counter[int], rates: Rates, count: int, random: Random
) -> Iterator[WordExample]:
    """Yield up to `count` synthetic typos. `lengths` counts people's misspelt words by length."""
    places = defaultdict(list)
    for passage in random.choices(passages, k=2 * count):
        matches = list(WORD.finditer(passage.text))
        for match, following in zip(matches, matches[1:] + matches[-1:], strict=True):
            if match[0][1:].islower():
                places[len(match[0])].append((passage, match, following))
    weights = [lengths[length] for length in places]
    for own in random.choices(list(places.values()), weights, k=count):
        [kind] = random.choices([*_SPACING_SHARES, "letters"], [*_SPACING_SHARES.values(), 1])
        if kind in ("drop", "move"):  # these typos are as likely beside a short word as a long
            [own] = random.choices(list(places.values()), list(map(len, places.values())))
        passage, match, following = random.choice(own)
        start, end, word = *match.span(), match[0]
        if kind == "letters":
            written = mistype(word.lower(), rates, random)
            written = written.capitalize() if word[0].isupper() else written
        elif kind == "add":
            written = _with_space(word, random.randrange(1, len(word)))
        elif passage.text[end : following.start()] == " " and following[0].islower():
            letters, end = word + following[0], following.end()
            moved = _with_space(letters, len(word) + random.choice((-1, 1)))
            written = letters if kind == "drop" else moved
        else:
            continue
        yield WordExample(
            passage.replaced(start, end, written), start, start + len(written), passage.text
        )

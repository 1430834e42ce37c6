"""Suggests corrections for an unknown word: similar words, or the same letters spaced otherwise."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.spelling.typos import Rates, Typo, rate_of, typo_sequences
from tbl_lsp.hints.spelling.unknown_words import UnknownWord
from tbl_lsp.hints.spelling.word_index import WordIndex
from tbl_lsp.hints.spelling.word_list import UNSEEN, Frequency, WordList

_LONG_WORD, _VERY_LONG_WORD = 6, 10
"""A long word may have two typos, and in a very long word those may add up to three edits.
A short word may have only one typo, since two would lead almost anywhere."""
_MOST_ALIGNED, _MOST_KEPT, _WORTH_KEEPING = 16, 8, 8.5
_SHORTEST_BY_EAR, _MOST_EDITS_BY_EAR, _CLEAR_PRIOR = 4, 4, 0.0
_SAME_SOUND_RATE, _NEAR_SOUND_RATE, _RATE_PER_EDIT = -7.0, -11.0, -2.0
"""Rough log rates, which only choose the suggestions that reach the scorer."""
_MOST_REMEMBERED = 20_000
_COMMON_PART, _COMMON_SHORT_PART = 4.0, 9.0
_PROJECT_WORD = Frequency(35, uses=10, sources=3)


class Suggestion(NamedTuple):
    meant: str
    typos: tuple[Typo, ...]
    rate: float
    frequency: Frequency
    """The frequency of the suggestion's rarest word."""
    before: int = 0
    after: int = 0
    """`before` and `after` count the characters replaced on each side of the unknown word."""

    @property
    def prior(self) -> float:
        return self.rate + self.frequency.commonness - 2 * self.meant.count(" ")


def most_edits(word: str) -> int:
    """Return how far a suggestion's letters may be from the word's."""
    return 1 + (len(word) >= _LONG_WORD) + (len(word) >= _VERY_LONG_WORD)


def _best(suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    ranked = sorted(suggestions, key=lambda one: (-one.prior, one.meant))[:_MOST_KEPT]
    return [one for one in ranked if one.prior >= ranked[0].prior - _WORTH_KEEPING]


class Suggester:
    def __init__(self, words: WordList, rates: Rates, project_words: Iterable[str] = ()) -> None:
        self._words, self._rates = words, rates
        own = {word.lower(): word for word in sorted(project_words) if word.isalpha()}
        self._own = WordIndex(sorted(own.values(), key=len))
        self._known: dict[str, list[Suggestion]] = {}

    def for_all(self, unknowns: Sequence[UnknownWord]) -> list[list[Suggestion]]:
        """Return the likeliest few suggestions for each word, before the LSTM scores them."""
        if len(self._known) > _MOST_REMEMBERED:
            self._known = {}
        known = self._known
        new = {unknown.word.lower() for unknown in unknowns} - known.keys()
        known.update({lower: self._alone(lower) for lower in new})
        return [_best([*known[u.word.lower()], *self._with_neighbours(u)]) for u in unknowns]

    def _alone(self, lower: str) -> list[Suggestion]:
        words, most = self._words, 2 if len(lower) >= _LONG_WORD else 1
        edits = most_edits(lower)
        frequencies = {meant: words.frequency(meant) for meant in words.index.near(lower, edits)}
        if (inflected := re.sub("y(?=s$)", "ie", lower)) in words.accepted:  # two edits, one typo
            frequencies = {inflected: words.accepted[inflected], **frequencies}
        frequencies |= dict.fromkeys(self._own.near(lower, edits), _PROJECT_WORD)
        commonest = sorted(frequencies, key=lambda meant: -frequencies[meant].commonness)
        likely = dict.fromkeys([*list(frequencies)[:_MOST_KEPT], *commonest[:_MOST_ALIGNED]])
        found = [self._suggestion(lower, meant, frequencies[meant], most) for meant in likely]
        found += [self._spaced(lower, lower, cut) for cut in range(1, len(lower))]
        near = list(filter(None, found))
        if len(lower) >= _SHORTEST_BY_EAR and not any(one.prior > _CLEAR_PRIOR for one in near):
            known = {one.meant for one in near}
            near += [one for one in self._by_sound(lower) if one.meant not in known]
        return _best(near)

    def _by_sound(self, lower: str) -> Iterator[Suggestion]:
        from rapidfuzz.distance import OSA

        most = min(len(lower) // 2, _MOST_EDITS_BY_EAR)
        for meant, is_same in self._words.sounds.like(lower):
            if 1 < (edits := OSA.distance(lower, meant)) <= most + is_same:
                typo = Typo("by sound" if is_same else "near sound")
                rate = (_SAME_SOUND_RATE if is_same else _NEAR_SOUND_RATE) + edits * _RATE_PER_EDIT
                yield Suggestion(meant, (typo,), rate, self._words.frequency(meant))

    def _suggestion(
        self, written: str, meant: str, frequency: Frequency, most: int
    ) -> Suggestion | None:
        sequences = filter(None, typo_sequences(written, meant.lower(), most))
        rated = [(rate_of(typos, self._rates), typos) for typos in sequences]
        return Suggestion(meant, max(rated)[1], max(rated)[0], frequency) if rated else None

    def _spaced(self, written: str, letters: str, cut: int) -> Suggestion | None:
        """Suggest the letters as two words, split at `cut`, if both words are common."""
        parts = letters[:cut], letters[cut:]
        frequencies = [self._words.accepted.get(part, UNSEEN) for part in parts]
        for part, frequency in zip(parts, frequencies, strict=True):
            least = _COMMON_PART if len(part) > 3 else _COMMON_SHORT_PART
            if frequency.commonness < least or (len(part) == 1 and part != "a"):
                return None
        rarest = min(frequencies, key=lambda frequency: frequency.commonness)
        return self._suggestion(written, " ".join(parts), rarest, 1)

    def _with_neighbours(self, unknown: UnknownWord) -> Iterator[Suggestion]:
        """Yield fixes for a space that splits a word, or comes one letter early or late."""
        token, text = unknown.token, unknown.token.sentence.passage.text
        if (token.start, token.end) != (unknown.start, unknown.end):
            return
        for first, second in ((token.prev, token), (token, token.next)):
            letters = first.word + second.word
            if not first.word or not second.text.islower() or not letters.isalpha():
                continue
            if text[first.end : second.start] != " " or second.next.ends_contraction:
                continue
            written, cut = f"{first.word} {second.word}", len(first.word)
            found = [self._spaced(written, letters, moved) for moved in (cut - 1, cut + 1)]
            if letters in self._words.accepted:
                found.append(self._suggestion(written, letters, self._words.accepted[letters], 1))
            for one in filter(None, found):
                yield one._replace(before=token.start - first.start, after=second.end - token.end)

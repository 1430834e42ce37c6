"""What a suspect may have been meant for: a word like it, or other spaces between its letters."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.spelling.typos import Rates, Typo, rate_of, ways
from tbl_lsp.hints.spelling.unknown_words import Suspect
from tbl_lsp.hints.spelling.word_index import WordIndex
from tbl_lsp.hints.spelling.word_list import UNSEEN, Standing, WordList

_LONG_WORD, _VERY_LONG_WORD = 6, 10
"""In a short word, two slips lead almost anywhere. In a very long one, they may be three edits."""
_MOST_ALIGNED, _MOST_KEPT, _WORTH_KEEPING = 12, 5, 7.0
_MOST_REMEMBERED = 20_000
_COMMON_PART, _COMMON_SHORT_PART = 4.0, 9.0
_PROJECT_WORD = Standing(uses=8, sources=2)


class Candidate(NamedTuple):
    meant: str
    slips: tuple[Typo, ...]
    rate: float
    standing: Standing
    """Of its rarest word."""
    before: int = 0
    after: int = 0
    """How many characters it replaces on each side of the suspect."""

    @property
    def promise(self) -> float:
        return self.rate + self.standing.commonness - 2 * self.meant.count(" ")


def _best(candidates: Iterable[Candidate]) -> list[Candidate]:
    ranked = sorted(candidates, key=lambda one: (-one.promise, one.meant))[:_MOST_KEPT]
    return [one for one in ranked if one.promise >= ranked[0].promise - _WORTH_KEEPING]


class Candidates:
    def __init__(self, words: WordList, rates: Rates, project_words: Iterable[str] = ()) -> None:
        self._words, self._rates = words, rates
        own = {word.lower(): word for word in sorted(project_words) if word.isalpha()}
        self._own = WordIndex(sorted(own.values(), key=len))
        self._known: dict[str, list[Candidate]] = {}

    def for_all(self, suspects: Sequence[Suspect]) -> list[list[Candidate]]:
        """The likeliest few for each, before its context is weighed."""
        if len(self._known) > _MOST_REMEMBERED:
            self._known = {}
        known = self._known
        new = {suspect.word.lower() for suspect in suspects} - known.keys()
        known.update({lower: self._alone(lower) for lower in new})
        return [_best([*known[s.word.lower()], *self._with_neighbours(s)]) for s in suspects]

    def _alone(self, lower: str) -> list[Candidate]:
        words, most = self._words, 2 if len(lower) >= _LONG_WORD else 1
        edits = most + (len(lower) >= _VERY_LONG_WORD)
        standings = {meant: words.standing(meant) for meant in words.index.near(lower, edits)}
        standings |= dict.fromkeys(self._own.near(lower, edits), _PROJECT_WORD)
        commonest = sorted(standings, key=lambda meant: -standings[meant].commonness)
        likely = dict.fromkeys([*list(standings)[:_MOST_KEPT], *commonest[:_MOST_ALIGNED]])
        found = [self._candidate(lower, meant, standings[meant], most) for meant in likely]
        found += [self._spaced(lower, lower, cut) for cut in range(1, len(lower))]
        return _best(filter(None, found))

    def _candidate(
        self, written: str, meant: str, standing: Standing, most: int
    ) -> Candidate | None:
        rated = [(rate_of(w, self._rates), w) for w in ways(written, meant.lower(), most) if w]
        return Candidate(meant, max(rated)[1], max(rated)[0], standing) if rated else None

    def _spaced(self, written: str, letters: str, cut: int) -> Candidate | None:
        """The letters as two common words."""
        parts = letters[:cut], letters[cut:]
        standings = [self._words.accepted.get(part, UNSEEN) for part in parts]
        for part, standing in zip(parts, standings, strict=True):
            least = _COMMON_PART if len(part) > 3 else _COMMON_SHORT_PART
            if standing.commonness < least or (len(part) == 1 and part != "a"):
                return None
        rarest = min(standings, key=lambda standing: standing.commonness)
        return self._candidate(written, " ".join(parts), rarest, 1)

    def _with_neighbours(self, suspect: Suspect) -> Iterator[Candidate]:
        """For a word that a space has split, or has left one letter too early or too late."""
        token, text = suspect.token, suspect.token.sentence.passage.text
        if (token.start, token.end) != (suspect.start, suspect.end):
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
                found.append(self._candidate(written, letters, self._words.accepted[letters], 1))
            for one in filter(None, found):
                yield one._replace(before=token.start - first.start, after=second.end - token.end)

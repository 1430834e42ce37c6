"""The words that are right as they stand, and how common each is."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tbl_lsp.hints.spelling.pronunciation import SoundIndex, by_sound
from tbl_lsp.hints.spelling.word_index import WordIndex

UNLISTED = 100
_COMMON = 5
DIALECTS = {
    "american": "American",
    "australian": "Australian",
    "british": "British",
    "british-ise": "British",
    "canadian": "Canadian",
    "oxford": "Oxford",
}
"""Each setting, with its name in a message."""
_BY_EAR = 3.0
"""The least commonness of a word that people know by its sound."""


class Frequency(NamedTuple):
    size: int = UNLISTED
    """The size of the smallest SCOWL list with the word, from 10 for the commonest words to 80."""
    uses: int = 0
    """The bit length of the word's count in edited prose."""
    sources: int = 0
    """The bit length of the number of texts that use the word."""

    @property
    def commonness(self) -> float:
        """Roughly the log of the word's frequency, from 0 to 15."""
        return 0.5 * self.uses + 0.4 * self.sources + max(60 - self.size, 0) / 20


UNSEEN = Frequency()


@dataclass(eq=False)
class WordList:
    accepted: dict[str, Frequency]
    """The correct words, with their capitals: "colour", "London"."""
    doubtful: dict[str, Frequency]
    """Lower-case words that edited prose has, but too seldom to tell jargon from typos."""
    obscure: dict[str, str]
    """Words that only large dictionaries have, joined by spaces, keyed by first two letters."""
    suggestions: list[str]
    """The words that may be offered as corrections, with their capitals, shortest first."""
    respellings: dict[str, str]
    """For each dialect, each other spelling followed by its own, all joined by spaces."""
    accented: list[str]
    """The words that have accents. The other fields hold them without."""

    def is_accepted(self, word: str) -> bool:
        return word in self.accepted or word.lower() in self.accepted

    def is_obscure(self, lower: str) -> bool:
        return f" {lower} " in self.obscure.get(lower[:2], "")

    def respellings_for(self, dialect: str) -> dict[str, str]:
        words = self.respellings.get(dialect, "").split()
        return dict(zip(words[::2], words[1::2], strict=True))

    def frequency(self, word: str) -> Frequency:
        lower = word.lower()
        accepted = self.accepted.get(word) or self.accepted.get(lower)
        return accepted or self.doubtful.get(lower, UNSEEN)

    @cached_property
    def index(self) -> WordIndex:
        return WordIndex(self.suggestions)

    @cached_property
    def sounds(self) -> SoundIndex:
        """This is slow to build, so the model's file has it ready."""
        lower = filter(str.islower, self.suggestions)
        return SoundIndex(by_sound([w for w in lower if self.frequency(w).commonness >= _BY_EAR]))

    @cached_property
    def _common(self) -> list[str]:
        return sorted(word for word, frequency in self.accepted.items() if frequency.uses > _COMMON)

    def is_clipping(self, lower: str) -> bool:
        """Whether the word is the start of a much longer common word, as "compat" is."""
        start = bisect_left(self._common, lower)
        nearest = self._common[start : start + 8]
        return any(word.startswith(lower) and len(word) > len(lower) + 2 for word in nearest)

"""Finds the words that sound like a word that is spelt by ear, such as "nessasary"."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache

from tbl_lsp.hints.spelling.word_index import WordIndex

_RULES = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        (r"'|\b[kg](?=n)|\bw(?=r)|\bp(?=[sn])|(?<=m)[bn]\b|(?<=[aiu])gh|(?<=i)g(?=n)", ""),
        (r"ph", "f"),
        (r"(?<=[aeiou])r(?=[^aeiouyr ])", ""),  # many accents drop it
        (r"\B(?:ss|sc|[tsc])i(?=[aou]|en[tc])|t?ch(?![rln])|sh|t(?=ur[ea])", "j"),
        (r"d?g(?=[eiy])", "j"),
        (r"x", "ks"),
        (r"s?c(?=[eiy])|z", "s"),
        (r"[cq]", "k"),
        (r"([a-z])\1+", r"\1"),
        (r"\b[aeiouy]+", "A"),
        (r"\B[aeiouyhw]", ""),
    )
]
_SHORTEST_FOR_A_NEAR_SOUND = 4


def sound_keys(words: Sequence[str]) -> list[str]:
    """Return each lower-case word's consonant sounds, roughly. Ears confuse vowels too easily."""
    text = " ".join(words)
    for pattern, sound in _RULES:
        text = pattern.sub(sound, text)
    return text.lower().split(" ")


@lru_cache(maxsize=4096)
def sound_key(lower: str) -> str:
    return "".join(sound_keys([lower]))


def by_sound(words: Sequence[str]) -> dict[str, str]:
    """Return the words with each sound key, joined by spaces."""
    groups = defaultdict(list)
    for key, word in zip(sound_keys(words), words, strict=True):
        groups[key].append(word)
    return {key: " ".join(group) for key, group in groups.items()}


class SoundIndex:
    def __init__(self, words: dict[str, str]) -> None:
        """`words` is a result of `by_sound`."""
        self.words = words

    @cached_property
    def _keys(self) -> WordIndex:
        return WordIndex(sorted(filter(None, self.words), key=len))

    def same_as(self, lower: str) -> list[str]:
        return self.words.get(sound_key(lower), "").split()

    def like(self, lower: str) -> list[tuple[str, bool]]:
        """Return the words that sound nearly the same, each with whether it is just the same."""
        key = sound_key(lower)
        keys = self._keys.near(key, 1) if len(key) >= _SHORTEST_FOR_A_NEAR_SOUND else [key]
        return [(word, near == key) for near in keys for word in self.words.get(near, "").split()]

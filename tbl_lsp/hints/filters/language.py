"""Tells English sentences from other languages and from stray code."""

from collections.abc import Collection, Sequence
from itertools import islice

from tbl_lsp.tagging.lexicon import NONE
from tbl_lsp.tagging.tokens import Sentence, Token

# Common in other European languages, and not English words.
_FOREIGN = frozenset(
    """de la le les des du un une et est il elle je nous vous que qui pas dans pour avec sur au aux
    el los las y en una es por para se del lo su der das und ist nicht ein eine ich sie zu mit von
    den dem auf im wir er che di non sono della gli è à não uma um os ao com het een van zijn niet
    och att är det som på og ikke jest nie się ja ei""".split()
)
_ONLY_ENGLISH = frozenset(
    """the of and to is are was were be that this these with for from it its you your we our they
    their not or by at can will should would have has if when which""".split()
)
_MOST_UNKNOWN = 0.4
_FEWEST_TOKENS_TO_TELL = 4
_FEWEST_UNKNOWN_TO_TELL, _NEARBY = 6, 4
_FEWEST_PASSAGE_WORDS_TO_TELL = 12


def _count_foreign(sentence: Sentence) -> tuple[float, int]:
    """Return a weighted count of the foreign-looking words, and the number of words tested."""
    counts = sentence.lexicon.counts
    foreign, tested = 0.0, 0
    for token in sentence.tokens:
        entry = token.entry
        if entry.shape == "lower" or (entry.shape == "title" and not token.prev.word):
            tested += 1
            if entry.word in _FOREIGN:
                foreign += 1.5
            elif entry.classes == NONE and entry.word not in counts:
                foreign += 1 if entry.shape == "lower" else 0.5
    return foreign, tested


def english_sentences(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Return the English sentences. A short sentence says little, so its passage counts too."""
    tallies = list(map(_count_foreign, sentences))
    foreign, tested = sum(f for f, _ in tallies), sum(n for _, n in tallies)
    mostly_foreign = tested >= _FEWEST_PASSAGE_WORDS_TO_TELL and foreign > _MOST_UNKNOWN * tested
    return [
        sentence
        for sentence, (foreign, tested) in zip(sentences, tallies, strict=True)
        if (foreign == 0 and tested > 4 if mostly_foreign else foreign <= _MOST_UNKNOWN * tested)
    ]


def may_be_english(sentences: Sequence[Sentence], english: Sequence[Sentence]) -> bool:
    """Whether a passage has English sentences, or is too short to tell, as a heading may be."""
    return bool(english) or (bool(sentences) and len(sentences[0].tokens) < _FEWEST_TOKENS_TO_TELL)


def is_mostly_unknown(sentences: Sequence[Sentence], unknown: int) -> bool:
    """Whether a passage has too many unknown words (`unknown`) to be English with typos."""
    if unknown < _FEWEST_UNKNOWN_TO_TELL:
        return False
    words = [t.word for sentence in sentences for t in sentence.tokens if t.word.isalpha()]
    return unknown + sum(map(_looks_foreign, words)) > _MOST_UNKNOWN * len(words)


def _looks_foreign(word: str) -> bool:
    return word in _FOREIGN or not word.isascii()


def is_among_foreign_words(token: Token, strange: Collection[Token]) -> bool:
    """Whether the nearby words look foreign. `strange` has the unknown words that aren't typos."""
    nearby = [*islice(token.before(), _NEARBY), *islice(token.after(), _NEARBY)]
    lower = [other for other in nearby if other.entry.shape == "lower" and other.word.isalpha()]
    foreign = sum(2 * _looks_foreign(other.word) or other in strange for other in lower)
    return foreign > 1 + 2 * sum(other.word in _ONLY_ENGLISH for other in nearby)

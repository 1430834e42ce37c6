"""Tells English sentences from other languages and from stray code."""

from collections.abc import Sequence

from tbl_lsp.sentences import Sentence
from tbl_lsp.tagging.lexicon import NONE

# Common in other European languages, and not English words.
_FOREIGN = frozenset(
    """de la le les des du un une et est il elle je nous vous que qui pas dans pour avec sur au aux
    el los las y en una es por para se del lo su der das und ist nicht ein eine ich sie zu mit von
    den dem auf im wir er che di non sono della gli è à não uma um os ao com het een van zijn niet
    och att är det som på og ikke jest nie się ja ei""".split()
)
_MOST_UNKNOWN = 0.4
_FEWEST_WORDS_TO_JUDGE_A_PASSAGE = 12


def _evidence(sentence: Sentence) -> tuple[float, int]:
    """How many words look foreign, and how many were judged."""
    counts = sentence.lexicon.counts
    foreign, judged = 0.0, 0
    for token in sentence.tokens:
        entry = token.entry
        if entry.shape == "lower" or (entry.shape == "title" and not token.prev.word):
            judged += 1
            if entry.word in _FOREIGN:
                foreign += 1.5
            elif entry.classes == NONE and entry.word not in counts:
                foreign += 1 if entry.shape == "lower" else 0.5
    return foreign, judged


def english_sentences(sentences: Sequence[Sentence]) -> list[Sentence]:
    """A short sentence says little, so the passage around it is judged too."""
    evidence = list(map(_evidence, sentences))
    foreign, judged = sum(f for f, _ in evidence), sum(n for _, n in evidence)
    mostly_foreign = judged >= _FEWEST_WORDS_TO_JUDGE_A_PASSAGE and foreign > _MOST_UNKNOWN * judged
    return [
        sentence
        for sentence, (foreign, judged) in zip(sentences, evidence, strict=True)
        if (foreign == 0 and judged > 4 if mostly_foreign else foreign <= _MOST_UNKNOWN * judged)
    ]

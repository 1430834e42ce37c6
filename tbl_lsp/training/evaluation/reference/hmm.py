"""A bigram hidden Markov model."""

from collections import Counter

import numpy as np

from tbl_lsp.training.evaluation.reference.sequences import (
    Examples,
    Tagger,
    decode,
    numbered,
    tag_numbers,
)

_TRANSITION_SMOOTHING = 0.1
_EMISSION_SMOOTHING = 0.001


def _word_class(word: str) -> str:
    """Return the word's spelling class.

    An unknown word has the emission probabilities of the words of its class that were seen once.
    """
    return f" {word[0].isupper()} {any(map(str.isdigit, word))} {word[-2:].lower()}"


def train_hmm(examples: Examples, beam: int | None) -> Tagger:
    tags = tag_numbers(examples)
    frequency = Counter(word for words, _ in examples for word in words)
    symbols = numbered([*frequency, *(_word_class(w) for w, n in frequency.items() if n == 1)], 1)
    transitions = np.full((len(tags) + 1, len(tags)), _TRANSITION_SMOOTHING)
    emissions = np.full((len(symbols) + 1, len(tags)), _EMISSION_SMOOTHING)
    for words, names in examples:
        previous = -1
        for word, tag in zip(words, map(tags.__getitem__, names), strict=True):
            transitions[previous, tag] += 1
            emissions[symbols[word], tag] += 1
            if frequency[word] == 1:
                emissions[[0, symbols[_word_class(word)]], tag] += 1  # row 0 is any rare word
            previous = tag
    log_transitions = np.log(transitions / transitions.sum(axis=1, keepdims=True))
    log_emissions = np.log(emissions / emissions.sum(axis=0))
    names = list(tags)

    def tag_words(words: list[str]) -> list[str]:
        rows = (symbols.get(word) or symbols.get(_word_class(word), 0) for word in words)
        return [names[n] for n in decode((log_transitions + log_emissions[r] for r in rows), beam)]

    return tag_words

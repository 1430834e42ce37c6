"""Scores how well each spelling suggestion fits its sentence, with the hint model's LSTM."""

from collections.abc import Sequence
from itertools import islice, takewhile

import numpy as np

from tbl_lsp.hints.models.encoding import Encoding, Lstm
from tbl_lsp.hints.spelling.suggestions import Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.tagger import word_keys
from tbl_lsp.text.tokenizer import token_forms, token_spans

_REACH = 7
"""How many tokens the LSTM encodes on each side of the word."""
_COMPARED_WITH = 400
"""How many of the commonest words stand in for the vocabulary in the softmax."""
_LEAST_LOG_PROBABILITY = -22.0


def as_written(unknown: UnknownWord, suggestion: Suggestion) -> str:
    """Return the suggestion, capitalised if the text that it replaces is."""
    first = unknown.token.sentence.passage.text[unknown.start - suggestion.before]
    meant = suggestion.meant
    if unknown.word.isupper() and len(unknown.word) > 1:
        return meant.upper()
    return meant[0].upper() + meant[1:] if first.isupper() and meant.islower() else meant


def _version(
    unknown: UnknownWord, start: int, end: int, new: str
) -> tuple[tuple[str, ...], int, int]:
    """Replace a span. Return the lexicon keys around it, and the range of the changed keys."""
    token, text = unknown.token, unknown.token.sentence.passage.text
    first = token.prev if start < token.start else token
    last = [token, *takewhile(lambda later: later.start < end, token.after())][-1]
    changed = text[first.start : start] + new + text[end : last.end]
    forms = token_forms(changed, token_spans(changed))
    before = [earlier.key for earlier in islice(first.before(), _REACH)][::-1]
    keys = forms if any(key[-1].isalnum() for key in before) else word_keys(forms)
    after = [later.key for later in islice(last.after(), _REACH)]
    return (*before, *keys, *after), len(before), len(before) + len(keys)


def context_log_probabilities(
    unknowns: Sequence[tuple[UnknownWord, list[Suggestion]]], lstm: Lstm
) -> Floats:
    """Return two log probabilities per suggestion: its own, and an unknown word's in its place."""
    windows: dict[tuple[str, ...], int] = {}
    pairs = [(unknown, suggestion) for unknown, own in unknowns for suggestion in own]
    places, keys, owners = [], [], []
    for number, (unknown, suggestion) in enumerate(pairs):
        span = unknown.start - suggestion.before, unknown.end + suggestion.after
        old, head, tail = _version(unknown, unknown.start, unknown.end, unknown.word)
        new, new_head, new_tail = _version(unknown, *span, as_written(unknown, suggestion))
        # Swapping one word for another leaves the same slot, so the window is encoded only once.
        shared = old if len(new) == len(old) and new_tail - new_head == tail - head == 1 else new
        for window, at, key, owner in (
            (old, head, old[head], 2 * number + 1),
            *((shared, at, new[at], 2 * number) for at in range(new_head, new_tail)),
        ):
            places.append((windows.setdefault(window, len(windows)), at))
            keys.append(key)
            owners.append(owner)
    dictionary = pairs[0][0].token.sentence.lexicon.dictionary
    numbers, offsets = np.array(places).T
    encoding = Encoding(lstm, list(windows), dictionary, (numbers, offsets, offsets + 1))
    positions, slot_of = np.unique(encoding.starts[numbers] + offsets, return_inverse=True)
    slots = encoding.slots(positions, positions + 1)
    features = lstm.vocabulary.remembered_features(keys, dictionary)
    features[np.array(owners) % 2 == 1, 0] = 0  # the row of any rare word
    vectors, biases = lstm.embed(features)
    totals = np.logaddexp.reduce(lstm.common_logits(slots, _COMPARED_WITH), axis=1)
    logits = np.einsum("ij,ij->i", slots[slot_of], vectors) + biases - totals[slot_of]
    summed = np.bincount(owners, np.clip(logits, _LEAST_LOG_PROBABILITY, 0))
    return np.maximum(summed, _LEAST_LOG_PROBABILITY).astype(np.float32).reshape(-1, 2)

"""How well each candidate fits its sentence, by the hint model's network."""

from collections.abc import Sequence
from itertools import islice, takewhile

import numpy as np

from tbl_lsp.hints.models.encoding import Reader, Reading
from tbl_lsp.hints.models.lstm import word_vectors
from tbl_lsp.hints.spelling.suggestions import Candidate
from tbl_lsp.hints.spelling.unknown_words import Suspect
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.tagger import word_keys
from tbl_lsp.text.tokenizer import token_forms, token_spans

_REACH = 7
"""Tokens read on each side."""
_COMPARED_WITH = 400
"""The commonest words, which stand for all that could fill a slot."""
_WORST_FIT = -22.0


def as_written(suspect: Suspect, candidate: Candidate) -> str:
    """The candidate with the capital of the text that it replaces."""
    first = suspect.token.sentence.passage.text[suspect.start - candidate.before]
    meant = candidate.meant
    return meant[0].upper() + meant[1:] if first.isupper() and meant.islower() else meant


def _version(suspect: Suspect, start: int, end: int, new: str) -> tuple[tuple[str, ...], int, int]:
    """The keys around a span once it is replaced, and where the changed ones start and end."""
    token, text = suspect.token, suspect.token.sentence.passage.text
    first = token.prev if start < token.start else token
    last = [token, *takewhile(lambda later: later.start < end, token.after())][-1]
    changed = text[first.start : start] + new + text[end : last.end]
    forms = token_forms(changed, token_spans(changed))
    before = [earlier.key for earlier in islice(first.before(), _REACH)][::-1]
    keys = forms if any(key[-1].isalnum() for key in before) else word_keys(forms)
    after = [later.key for later in islice(last.after(), _REACH)]
    return (*before, *keys, *after), len(before), len(before) + len(keys)


def context_fits(suspects: Sequence[tuple[Suspect, list[Candidate]]], reader: Reader) -> Floats:
    """For each candidate, its log probability and that of a new word in its place."""
    windows: dict[tuple[str, ...], int] = {}
    pairs = [(suspect, candidate) for suspect, own in suspects for candidate in own]
    places, keys, owners = [], [], []
    for number, (suspect, candidate) in enumerate(pairs):
        span = suspect.start - candidate.before, suspect.end + candidate.after
        old, head, tail = _version(suspect, suspect.start, suspect.end, suspect.word)
        new, new_head, new_tail = _version(suspect, *span, as_written(suspect, candidate))
        # One word for another leaves the same slot, so the window need be read only once.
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
    reading = Reading(reader, list(windows), dictionary, (numbers, offsets, offsets + 1))
    cells, slot_of = np.unique(reading.starts[numbers] + offsets, return_inverse=True)
    slots = reading.slots(cells, cells + 1)
    features = reader.vocabulary.remembered_features(keys, dictionary)
    features[np.array(owners) % 2 == 1, 0] = 0  # the row of any rare word
    vectors, biases = word_vectors(reader.network, features)
    totals = np.logaddexp.reduce(reader.common_fits(slots, _COMPARED_WITH), axis=1)
    fits = np.einsum("ij,ij->i", slots[slot_of], vectors) + biases - totals[slot_of]
    summed = np.bincount(owners, np.clip(fits, _WORST_FIT, 0))
    return np.maximum(summed, _WORST_FIT).astype(np.float32).reshape(-1, 2)

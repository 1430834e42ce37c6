"""Makes a model follow the tags that people corrected."""

from collections.abc import Iterable
from dataclasses import replace

from tbl_lsp.tagging.labels import NO_TAG, split_label
from tbl_lsp.tagging.lexicon import Entry
from tbl_lsp.tagging.model import Model


def leaning(base: Model, changes: Iterable[tuple[Entry, str, str]]) -> Model:
    """Each word leans from its old label towards its new one, wherever it occurs."""
    taught = {word: list(labels) for word, labels in base.lexicon.taught.items()}
    for entry, old, new in changes:
        if new != old and new not in taught.setdefault(entry.word, []):
            taught[entry.word].append(new)
    return replace(base, lexicon=replace(base.lexicon, taught=taught))


def completed_label(given: str, old: str, entry: Entry, known: list[str]) -> str:
    """People give one column only, or correct UPOS and leave XPOS: fill in the other to match."""
    upos, xpos = split_label(given)
    is_partial = NO_TAG in (upos, xpos) or xpos == split_label(old)[1]
    if given in known or not is_partial:
        return given
    column, tag = (1, xpos) if upos == NO_TAG else (0, upos)
    labels = (old, *(label for label, _ in entry.choices), *known)
    return next((label for label in labels if split_label(label)[column] == tag), given)

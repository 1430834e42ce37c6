"""Noun phrases from dependencies: a noun with its determiners and the modifiers before it."""

from tbl_lsp.tagging.chunker import BEGIN, INSIDE, OUTSIDE
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.training.corpora.tagged import GoldSentence

_HEAD_TAGS = {"NOUN", "PROPN", "PRON", "NUM"}
_BEFORE_HEAD = {"det", "det:predet", "amod", "compound", "nummod", "nmod:poss", "nmod:desc"}
_AFTER_HEAD = {"flat", "goeswith"}


def gold_chunks(sentence: GoldSentence) -> list[str]:
    """Return each word's chunk label.

    Phrases do not nest: "the dog's bowl" is one phrase, and "a bowl of food" is two.
    """
    starts = list(range(len(sentence.forms)))
    ends = starts.copy()
    for word, head in enumerate(head - 1 for head in sentence.heads):
        relation = sentence.relations[word]
        grades_adjective = relation == "advmod" and sentence.relations[head] == "amod"
        if head > word and (relation in _BEFORE_HEAD or grades_adjective):
            starts[head] = min(starts[head], starts[word])
        elif 0 <= head < word and relation in _AFTER_HEAD:
            ends[head] = word
    chunks = [OUTSIDE] * len(starts)
    for head in reversed(range(len(starts))):
        if chunks[head] == OUTSIDE and main_tag(sentence.labels[head]) in _HEAD_TAGS:
            span = range(starts[head], ends[head] + 1)
            chunks[span.start : span.stop] = [BEGIN] + [INSIDE] * (len(span) - 1)
    return chunks

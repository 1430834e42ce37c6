"""Turns raw text into a silver corpus: sentences that the teacher has labelled."""

from collections.abc import Iterable
from random import Random
from sys import intern

from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import NAME_STAND_IN, split_sentences
from tbl_lsp.text.passages import Passage
from tbl_lsp.text.splitting import Splitting
from tbl_lsp.training.corpora.tagged import GoldSentence
from tbl_lsp.training.teacher.label_store import Forms
from tbl_lsp.training.teacher.sampling import first_words, hardest_first
from tbl_lsp.training.teacher.teacher import Teacher

_LONGEST_SENTENCE = 40
"""In tokens. A longer one costs the teacher more, and is often a list or a table."""
_MOST_SAMPLED_WORDS = 300_000


def distinct_sentences(text: Iterable[Passage], splitting: Splitting | None) -> list[Forms]:
    """Split the text as a model with this splitting does."""
    sentences = (forms for passage in text for forms in split_sentences(passage.text, splitting)[0])
    return list(
        dict.fromkeys(
            tuple(NAME_STAND_IN if form == OPAQUE else intern(form) for form in forms)
            for forms in sentences
            if len(forms) <= _LONGEST_SENTENCE
        )
    )


def silver_corpus(
    sentences: list[Forms], most_words: int, teacher: Teacher, student: Model, seed: int
) -> list[GoldSentence]:
    """Label every sentence if that fits the budget, or else a sample and then the hardest."""
    sentences = sentences.copy()
    Random(seed).shuffle(sentences)
    sample = first_words(sentences, min(_MOST_SAMPLED_WORDS, most_words // 4))
    if not sample or sum(map(len, sentences)) <= most_words:
        return teacher.label(first_words(sentences, most_words), "Labelling the text")
    labelled = teacher.label(sample, "Labelling a sample of the text")
    ranked = hardest_first(sentences[len(sample) :], student, labelled)
    hardest = first_words(ranked, most_words - sum(map(len, sample)))
    return labelled + teacher.label(hardest, "Labelling the hardest sentences")

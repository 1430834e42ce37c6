"""Scores a model on a corpus's raw text, so that its tokenisation mistakes count too."""

from collections.abc import Sequence

from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.labels import split_label
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.tagged import GoldSentence
from tbl_lsp.training.evaluation.accuracy import COLUMN_NAMES, percent


def raw_text_f1(
    model: Model, sentences: Sequence[GoldSentence], columns: Sequence[str]
) -> dict[str, float | None] | None:
    """Return the F1 of the tokens, as `words`, and of the tokens with the right tag in each column.

    Return None if the corpus gives no raw text.
    """
    from rapidfuzz.distance import Indel

    if not (sentences := [sentence for sentence in sentences if sentence.text]):
        return None
    right, total = dict.fromkeys(["words", *columns], 0), 0
    tagged = tag_passages(model, [Passage(sentence.text) for sentence in sentences])
    for gold, found in zip(sentences, tagged, strict=True):
        tokens = [token for sentence in found for token in sentence.tokens]
        forms = [token.entry.key.removeprefix(FIRST).lower() for token in tokens]
        total += len(forms) + len(gold.forms)
        for run in Indel.editops([form.lower() for form in gold.forms], forms).as_matching_blocks():
            right["words"] += run.size
            for label, token in zip(
                gold.labels[run.a :], tokens[run.b :][: run.size], strict=False
            ):
                for name, wanted, given in zip(
                    COLUMN_NAMES, split_label(label), split_label(token.label), strict=True
                ):
                    if name in right:
                        right[name] += wanted == given
    return {name: percent(2 * count, total) for name, count in right.items()}

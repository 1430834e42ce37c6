"""Computes the features of each unknown word's suggestions, and labels each right or wrong."""

from collections.abc import Iterator, Sequence

from tbl_lsp.hints.filters.language import is_mostly_unknown
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.spelling.context import context_log_probabilities
from tbl_lsp.hints.spelling.spelling_features import add_context, features_without_context
from tbl_lsp.hints.spelling.suggestions import Suggester, Suggestion
from tbl_lsp.hints.spelling.typos import Rates
from tbl_lsp.hints.spelling.unknown_words import UnknownWord, unknown_words_in
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.training.grammar.labelled_candidates import OVERLOOKED, CandidateGroup
from tbl_lsp.training.spelling.training_set import WordExample

_EXAMPLES_AT_ONCE = 500


def _is_right(unknown: UnknownWord, suggestion: Suggestion, example: WordExample) -> bool:
    span = unknown.start - suggestion.before, unknown.end + suggestion.after
    corrected = example.passage.replaced(*span, suggestion.meant).text
    return corrected.lower().replace("’", "'") == (example.corrected or "").lower().replace(
        "’", "'"
    )


def _unknown_words(
    examples: Sequence[WordExample], words: WordList
) -> Iterator[tuple[WordExample, UnknownWord]]:
    passages = list(dict.fromkeys(example.passage for example in examples))
    found = {}
    for passage, sentences in zip(passages, tag_passages(bundled_model(), passages), strict=True):
        unknowns = unknown_words_in(sentences, words)
        found[passage] = [] if is_mostly_unknown(sentences, len(unknowns)) else unknowns
    for example in examples:
        yield from (
            (example, s) for s in found[example.passage] if example.start <= s.start < example.end
        )


def labelled_groups(
    examples: Sequence[WordExample], words: WordList, rates: Rates, letter_table: bytes, lstm: Lstm
) -> Iterator[tuple[WordExample, CandidateGroup]]:
    """Yield a group of labelled suggestions for each unknown word, with the word's example.

    A misspelling that no suggestion corrects teaches nothing, and is left out.
    """
    suggester = Suggester(words, rates)
    for start in range(0, len(examples), _EXAMPLES_AT_ONCE):
        unknowns = list(_unknown_words(examples[start : start + _EXAMPLES_AT_ONCE], words))
        found = suggester.for_all([unknown for _, unknown in unknowns])
        waiting, marks = [], []
        for (example, unknown), own in zip(unknowns, found, strict=True):
            is_right = [_is_right(unknown, suggestion, example) for suggestion in own]
            if own and (any(is_right) or not example.corrected):
                waiting.append((unknown, own))
                marks.append((example, is_right))
        if not waiting:
            continue
        features = features_without_context(waiting, words, letter_table)
        add_context(features, context_log_probabilities(waiting, lstm))
        row = 0
        for example, is_right in marks:
            rows = slice(row, row := row + len(is_right))
            yield (
                example,
                CandidateGroup(
                    features.numeric[rows],
                    features.categorical[rows],
                    [()] * len(is_right),
                    is_right,
                    [OVERLOOKED] * len(is_right),
                ),
            )

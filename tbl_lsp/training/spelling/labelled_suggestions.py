"""Gathers the evidence for each lesson's suspects, and marks each candidate right or wrong."""

from collections.abc import Iterator, Sequence

from tbl_lsp.hints.filters.language import is_mostly_unknown
from tbl_lsp.hints.models.encoding import Reader
from tbl_lsp.hints.spelling.context import context_fits
from tbl_lsp.hints.spelling.spelling_features import add_context, evidence_alone
from tbl_lsp.hints.spelling.suggestions import Candidate, Candidates
from tbl_lsp.hints.spelling.typos import Rates
from tbl_lsp.hints.spelling.unknown_words import Suspect, suspects_in
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.training.grammar.labelled_candidates import Case
from tbl_lsp.training.spelling.training_set import Lesson

_LESSONS_AT_ONCE = 500


def _is_right(suspect: Suspect, candidate: Candidate, lesson: Lesson) -> bool:
    span = suspect.start - candidate.before, suspect.end + candidate.after
    repaired = lesson.passage.replaced(*span, candidate.meant).text
    return repaired.lower().replace("’", "'") == (lesson.repaired or "").lower().replace("’", "'")


def _suspects(lessons: Sequence[Lesson], words: WordList) -> Iterator[tuple[Lesson, Suspect]]:
    passages = list(dict.fromkeys(lesson.passage for lesson in lessons))
    found = {}
    for passage, sentences in zip(passages, tag_passages(bundled_model(), passages), strict=True):
        suspects = suspects_in(sentences, words)
        found[passage] = [] if is_mostly_unknown(sentences, len(suspects)) else suspects
    for lesson in lessons:
        yield from (
            (lesson, s) for s in found[lesson.passage] if lesson.start <= s.start < lesson.end
        )


def cases_for(
    lessons: Sequence[Lesson], words: WordList, rates: Rates, letter_table: bytes, reader: Reader
) -> Iterator[tuple[Lesson, Case]]:
    """A misspelling that no candidate repairs has nothing to teach, and is left out."""
    candidates = Candidates(words, rates)
    for start in range(0, len(lessons), _LESSONS_AT_ONCE):
        suspects = list(_suspects(lessons[start : start + _LESSONS_AT_ONCE], words))
        found = candidates.for_all([suspect for _, suspect in suspects])
        waiting, marks = [], []
        for (lesson, suspect), own in zip(suspects, found, strict=True):
            is_right = [_is_right(suspect, candidate, lesson) for candidate in own]
            if own and (any(is_right) or not lesson.repaired):
                waiting.append((suspect, own))
                marks.append((lesson, is_right))
        if not waiting:
            continue
        measures, clues, rules = evidence_alone(waiting, words, letter_table)
        add_context(measures, context_fits(waiting, reader))
        row = 0
        for lesson, is_right in marks:
            rows = slice(row, row := row + len(is_right))
            yield lesson, Case(measures[rows], clues[rows], rules[rows], is_right)

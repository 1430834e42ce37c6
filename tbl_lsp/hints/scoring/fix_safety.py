"""The one place that decides what `--fix` and fix-all may apply with no one looking."""

from tbl_lsp.hints.catalogue import CHECKS, check_for
from tbl_lsp.hints.finding import Caveat, Finding

MEASURED_SAFE = frozenset(
    {
        "a-an/wrong_article",
        "introductory-comma/missing_comma",
        "its-its/contraction_before_noun",
        "its-its/possessive_without_noun",
        "lowercase-i/lowercase_pronoun",
        "missing-apostrophe/contraction_like_a_word",
        "missing-apostrophe/fused_contraction",
        "name-spelling",
        "proper-capital/lower_case_name",
        "repeated-word/repeated",
        "spelling",
        "word-spacing/run_together",
    }
)
"""The rules, and checks without rules, whose fixes are applied by default.

Add one only once 20 or more of its edits in real text have been read, and under 1% did harm.
docs/benchmarks.md has the method.
"""
_SAFE_CERTAINTY = 0.99


def kind_of(finding: Finding) -> str:
    return finding.rule or finding.code


def may_apply(finding: Finding) -> bool:
    """Whether the fix is safe. A project vouches for its own house rules."""
    is_measured = kind_of(finding) in MEASURED_SAFE or finding.code not in CHECKS
    is_clear = finding.certainty >= _SAFE_CERTAINTY and Caveat.CLOSE_READING not in finding.caveats
    return is_measured and is_clear and is_unambiguous(finding)


def is_unambiguous(finding: Finding) -> bool:
    """Whether `--unsafe-fixes` applies the fix: its rule and the scorer see no other."""
    check = check_for(finding.code)
    if not finding.safe or finding.certainty < check.safe_certainty:
        return False
    caveats = finding.caveats & ~Caveat.CLOSE_READING
    if check.safe_across_markup:
        caveats &= ~Caveat.SPANS_MARKUP
    # Speech may bend grammar or spelling on purpose, but an unscored hint, as on "i", still holds.
    if check.safe_in_speech or finding.confidence == 1:
        caveats &= ~Caveat.READS_AS_SPEECH
    return not caveats

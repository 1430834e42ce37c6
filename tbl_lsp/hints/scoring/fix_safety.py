"""The one place that decides what `--fix` and fix-all may apply with no one looking."""

from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Caveat, Finding


def may_apply(finding: Finding) -> bool:
    """Whether the rule calls the fix safe, the scorer is nearly certain and no caveat applies."""
    check = check_for(finding.code)
    if not finding.safe or finding.certainty < check.safe_certainty:
        return False
    caveats = finding.caveats
    if check.safe_across_markup:
        caveats &= ~Caveat.SPANS_MARKUP
    # Speech may bend grammar or spelling on purpose, but an unscored hint, as on "i", still holds.
    if check.safe_in_speech or finding.confidence == 1:
        caveats &= ~Caveat.READS_AS_SPEECH
    return not caveats

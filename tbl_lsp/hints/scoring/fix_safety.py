"""The one place that decides what `--fix` and fix-all may apply with no one looking."""

from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Caveat, Finding


def may_apply(finding: Finding) -> bool:
    """Its rule must call it safe, the scorer must be nearly certain, and no caveat may count."""
    check = check_for(finding.code)
    if not finding.safe or finding.certainty < check.safe_certainty:
        return False
    caveats = finding.caveats
    if check.safe_across_markup:
        caveats &= ~Caveat.SPANS_MARKUP
    # In speech, odd grammar or spelling may be meant. What needed no score, such as "i", is not.
    if check.safe_in_speech or finding.confidence == 1:
        caveats &= ~Caveat.READS_AS_SPEECH
    return not caveats

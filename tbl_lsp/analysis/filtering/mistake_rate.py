"""Adjusts the encoder's threshold to how many mistakes a document has.

By Bayes' rule, a doubtful word is likelier to be wrong in a draft that is full of sure mistakes
than in an edited book. So the log of the document's rate, against the usual rate, is added to each
finding's `margin`.
"""

from math import inf, log

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.finding import Finding
from tbl_lsp.hints.scoring.selection import LEAST_MARGIN

_MISTAKES = {
    code
    for code, check in CHECKS.items()
    if check.on_by_default and (check.is_grammar or check.is_spelling)
}
_USUAL_SPACING = 7000
"""The characters of prose for each sure mistake, in text that needs no adjustment."""
_PRIOR_MISTAKES = 3
"""The usual rate counts for as much as this many mistakes, so that a few prove little."""
_MOST_STRICT = -1.5
_EVEN_LOG_RATIO = 1.6
"""A higher rate moves the threshold by more than its log, and a lower rate by less."""
_LARGE_PASTE = 2000
"""In characters of prose."""


def lenience(findings: list[Finding], prose_size: int) -> float:
    sure = sum(finding.margin >= 0 and finding.code in _MISTAKES for finding in findings)
    ratio = (sure + _PRIOR_MISTAKES) / (prose_size / _USUAL_SPACING + _PRIOR_MISTAKES)
    if ratio < 1:  # even a flawless book has some sure hints, as on dialect, so this counts double
        return max(2 * log(ratio), _MOST_STRICT)
    # A few extra slips may be mere haste. Many of them show a writer who makes subtler ones too.
    return min(log(ratio) ** 2 / _EVEN_LOG_RATIO, -LEAST_MARGIN)


class MistakeRate:
    """Follows the versions of one document."""

    def __init__(self) -> None:
        self._lenience, self._size = -inf, 0

    def likely_enough(
        self, findings: list[Finding], prose_size: int, is_final: bool = True
    ) -> list[Finding]:
        """Lenience falls only with a large paste, or correcting one mistake would hide others.

        It is not kept unless the findings are final.
        """
        if prose_size - self._size > _LARGE_PASTE:
            self._lenience = -inf
        now = max(self._lenience, lenience(findings, prose_size)) if prose_size else self._lenience
        if is_final:
            self._lenience, self._size = now, prose_size
        return [finding for finding in findings if finding.margin >= -now]

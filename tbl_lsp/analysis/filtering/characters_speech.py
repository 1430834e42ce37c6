"""Leaves speech alone in a story whose narrator has standard grammar, but not its characters."""

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.finding import Caveat, Finding

_GRAMMAR = {code for code, check in CHECKS.items() if check.is_grammar or check.shows_dialect}
_TYPICAL = {code for code, check in CHECKS.items() if check.shows_dialect}
_FEWEST_SIGNS, _TIMES_THE_NARRATOR = 5, 3


def without_characters_grammar(findings: list[Finding], is_whole: bool) -> list[Finding]:
    """Unless the findings are whole, there is no telling yet, so those on speech wait."""
    signs = [Caveat.QUOTED in finding.caveats for finding in findings if finding.code in _TYPICAL]
    spoken, narrated = signs.count(True), signs.count(False)
    if is_whole and spoken < max(_FEWEST_SIGNS, _TIMES_THE_NARRATOR * narrated):
        return findings
    return [f for f in findings if f.code not in _GRAMMAR or Caveat.QUOTED not in f.caveats]

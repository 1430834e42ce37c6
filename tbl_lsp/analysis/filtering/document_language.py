"""Decides a whole document's language, which its headings and other short blocks inherit."""

from collections.abc import Sequence

from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.finding import Finding
from tbl_lsp.markup.declared_language import declares_english
from tbl_lsp.text.language_signs import Signs, signs_in

_FEWEST_SIGNS = 3


class DocumentLanguage:
    """Follows the versions of one document, as its sections are added and removed."""

    def __init__(self, format_name: str) -> None:
        self._format_name, self._signs = format_name, Signs()

    def replace(self, removed: Sequence[Section], added: Sequence[Section]) -> None:
        for times, sections in ((-1, removed), (1, added)):
            for section in sections:
                for block in section.blocks:
                    self._signs = self._signs.plus(signs_in(block.text), times)

    def is_english(self, outline: Outline) -> bool:
        if (declared := declares_english(outline.source, self._format_name)) is not None:
            return declared
        return self._signs.foreign < _FEWEST_SIGNS or self._signs.foreign <= self._signs.english


def in_english_passages(findings: list[Finding], outline: Outline) -> list[Finding]:
    """Keep the findings in passages that are plainly English, and those of house rules."""

    def is_in_english(finding: Finding) -> bool:
        found = outline.passages_in(finding.start, finding.start + 1)
        return any(signs_in(passage.text).show_english for *_, passage in found)

    return [f for f in findings if f.code not in CHECKS or is_in_english(f)]

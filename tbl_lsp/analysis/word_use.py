"""How a whole document uses its words, which tells its own terms from its slips."""

import re
from collections import Counter
from collections.abc import Sequence

from tbl_lsp.analysis.section import Section
from tbl_lsp.hints.check import WordInDoubt

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
"""An identifier counts as each of its parts."""
_AGAIN_AND_AGAIN = 3


class WordUse:
    """Follows the versions of one document, counting only the sections that change."""

    def __init__(self) -> None:
        self._sections: Counter[Section] = Counter()
        self._in_source: Counter[str] = Counter()
        self._in_prose: Counter[str] = Counter()

    def update(self, sections: Sequence[Section]) -> None:
        old, new = self._sections, Counter(sections)
        changed = {section for section, _ in old.items() ^ new.items()}
        gone = [section for section in changed for _ in range(old[section] - new[section])]
        come = [section for section in changed for _ in range(new[section] - old[section])]
        for counts, text_of in ((self._in_source, _source), (self._in_prose, _prose)):
            counts.update(_WORD.findall("\n".join(map(text_of, come))))
            for word, times in Counter(_WORD.findall("\n".join(map(text_of, gone)))).items():
                counts[word] -= times
                if not counts[word]:
                    del counts[word]
        self._sections = new

    def uses(self, doubt: WordInDoubt) -> int:
        return sum(filter(None, map(self._in_prose.get, doubt.forms)))

    def vouches_for(self, doubt: WordInDoubt) -> bool:
        used = self._in_source.keys() & {doubt.word, *doubt.forms}
        if any(self._in_source[form] > self._in_prose[form] for form in used):
            return True  # it is also code
        uses = self.uses(doubt)
        is_outnumbered = doubt.surely_meant and self._in_prose[doubt.surely_meant.lower()] > uses
        return uses >= _AGAIN_AND_AGAIN and not is_outnumbered


def _source(section: Section) -> str:
    return section.layout


def _prose(section: Section) -> str:
    return "\n".join(block.text for block in section.prose.blocks)

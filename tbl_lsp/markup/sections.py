"""Cuts a source into sections that can be read alone, so that an edit reads only its own."""

import re
from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

from tbl_lsp.markup.blocks import Prose
from tbl_lsp.markup.formats import FRONT_MATTER, Format

# A pattern that starts with one literal is found many times faster, hence one for each line end.
_AFTER_LF = re.compile(r"\n[ \t]*\r?\n(?=[^\s:])")
_AFTER_CR = re.compile(r"\r[ \t]*\r(?=[^\s:])")


class HasProse(Protocol):
    @property
    def prose(self) -> Prose: ...


Section = TypeVar("Section", bound=HasProse)


def sections(
    source: str, format: Format, read: Callable[[str, Format], Section]
) -> Iterator[tuple[int, Section]]:
    """Yield each section with its offset. The cuts depend on the source alone."""
    start = int(source.startswith("\ufeff"))
    if format.front_matter and (front_matter := format.front_matter.match(source, start)):
        yield start, read(front_matter[0], FRONT_MATTER)
        start = front_matter.end()
    boundary = _AFTER_LF if "\n" in source else _AFTER_CR
    cuts = [m.end() for m in boundary.finditer(source, start)] if format.in_sections else []
    cuts.append(len(source))
    index, stride, last = 0, 1, len(cuts) - 1
    while True:
        section = read(source[start : cuts[index]], format)
        if index == last:
            yield start, section
            return
        if section.prose.unfinished:
            index, stride = min(index + stride, last), stride * 2  # doubling keeps time linear
        else:
            yield start, section
            start, index, stride = cuts[index], index + 1, 1

"""Prints what `--fix` would change, as a unified diff."""

import os
import re
import sys
from collections.abc import Iterator
from difflib import Match, SequenceMatcher
from pathlib import PurePath

from tbl_lsp.cli.terminal import printable, styled
from tbl_lsp.text.line_matching import matching_blocks

_LINE = re.compile(r"[^\n]*\n|[^\n]+")


class _Matcher(SequenceMatcher[str]):
    """difflib's own matching takes quadratic time."""

    def __init__(self, blocks: list[Match]) -> None:
        super().__init__()
        self._blocks = blocks

    def get_matching_blocks(self) -> list[Match]:
        return self._blocks


def name_in_diff(path: str) -> str:
    """`git apply` refuses "./", "..", backslashes, links and absolute paths, so avoid them."""
    if not os.path.isabs(path) and ".." not in PurePath(path).parts and not os.path.islink(path):
        return PurePath(path).as_posix()
    real, here = PurePath(os.path.realpath(path)), os.path.realpath(".")
    return (real.relative_to(here) if real.is_relative_to(here) else PurePath(path)).as_posix()


def _quoted(name: str) -> str:
    """Write a name as git does. A tab ends a name that has spaces."""
    if name == printable(name) and not name.startswith('"'):
        return name + "\t" * (" " in name)
    escaped = (
        chr(b) if 31 < b < 127 and chr(b) not in '"\\#' else f"\\{b:03o}" for b in os.fsencode(name)
    )
    return f'"{"".join(escaped)}"'


def _range(start: int, end: int) -> str:
    return str(start + 1) if end - start == 1 else f"{start + (end > start)},{end - start}"


def as_diff(path: str, old: str, new: str) -> Iterator[str]:
    """Yield the diff's lines, with their original line ends, which `patch` needs."""
    if old == new:
        return
    before, after = _LINE.findall(old), _LINE.findall(new)
    name = _quoted(name_in_diff(path))
    yield from (f"--- {name}\n", f"+++ {name}\n")
    for hunk in _Matcher(matching_blocks(before, after)).get_grouped_opcodes():
        yield f"@@ -{_range(hunk[0][1], hunk[-1][2])} +{_range(hunk[0][3], hunk[-1][4])} @@\n"
        for change, a, b, c, d in hunk:
            lines = [(" " if change == "equal" else "-") + line for line in before[a:b]]
            lines += [f"+{line}" for line in after[c:d] if change != "equal"]
            for line in lines:
                yield line if line.endswith("\n") else line + "\n\\ No newline at end of file\n"


def print_diff(name: str, old: str, new: str) -> None:
    for line in as_diff(name, old, new):
        if sys.stdout.isatty():
            text = printable(line.rstrip("\r\n"))
            print(styled(text, "fix" if line[0] == "+" else "error") if line[0] in "+-" else text)
        else:
            sys.stdout.write(line)

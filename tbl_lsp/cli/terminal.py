"""Terminal output: safe text, colour, tables and progress bars."""

import io
import os
import re
import sys
from collections import deque
from collections.abc import Iterable, Sequence
from typing import TextIO, TypeVar

_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_STYLES = {
    "bold": 1,
    "dim": 2,
    "error": 31,
    "fix": 32,
    "warning": 33,
    "information": 36,
    "hint": 34,
}

Item = TypeVar("Item")


def printable(text: str) -> str:
    """Replace anything that a terminal or a CI log would act on, keeping the text's length."""
    return _UNPRINTABLE.sub("\ufffd", text.replace("\t", " ")).replace("##[", "#\uff03[")


def styled(text: str, style: str) -> str:
    is_coloured = _takes_escapes(sys.stdout) and not os.environ.get("NO_COLOR")
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if is_coloured else text


def _takes_escapes(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        from colorama.winterm import enable_vt_processing

        return enable_vt_processing(stream.fileno())  # a classic console starts with it off
    return True


def keep_line_ends() -> None:
    """Stop Windows from writing each LF as CRLF, which would damage a diff or CoNLL-U."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(newline="\n")


def erase_progress() -> None:
    if _takes_escapes(sys.stderr):
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def report(message: str) -> None:
    erase_progress()
    print(f"tbl-lsp: {printable(message)}", file=sys.stderr)


def warn(message: str) -> None:
    report(f"warning: {message}")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 'es' if noun.endswith('x') else 's'}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> None:
    """Print a table. The first `labels` columns are aligned left, and the rest right."""
    lines = [list(header), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for number, line in enumerate(lines):
        cells = enumerate(zip(line, widths, strict=True))
        text = "  ".join(c.ljust(w) if n < labels else c.rjust(w) for n, (c, w) in cells).rstrip()
        print(text if number else styled(text, "bold"))


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return (
        f"{value:,}" if isinstance(value, int) else "-" if value is None else printable(str(value))
    )


def with_progress(items: Iterable[Item], label: str, unit: str) -> Iterable[Item]:
    """At a terminal, show a bar once the work has taken a second."""
    if not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, unit=f" {unit}", leave=False, delay=1)


def run_with_progress(shares: Iterable[float], label: str) -> None:
    """Run work that yields the share of it that is done, with a bar as in `with_progress`."""
    if not sys.stderr.isatty():
        deque(shares, 0)
        return
    from tqdm import tqdm

    layout = "{l_bar}{bar}| {remaining} left"
    with tqdm(desc=label, total=100, leave=False, delay=1, bar_format=layout) as bar:
        for share in shares:
            bar.update(int(100 * share) - bar.n)

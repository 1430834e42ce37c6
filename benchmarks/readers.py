"""Plant a doubled "the" in each line of real documents, and report the share that is found.

python -m benchmarks.readers [--show] FILE...

Each line is classed by how it looks, without the markup readers that are under test. In a source
file, only Python's docstrings and the lines that start as comments count. In code and markup, the
share found should be 0%.
"""

import ast
import re
import sys
from collections import Counter
from pathlib import Path

from benchmarks.common import show
from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.files import read_document
from tbl_lsp.markup.formats import ASCIIDOC, NOTEBOOK, format_for_file
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model

PLACE = re.compile(r"(?<=[a-z] )the (?=[a-z]+ )")
LOOKS = {
    "markup": r"\s*(?://|%|<!--)|\[[^\]^]+\]: ",
    "heading": r"(?:#{1,6}|={1,6}) ",
    "list item": r"\s*(?:[-*+.]+|\d+\.) ",
    "table row": r"\s*\|",
    "quotation": r"\s*>",
    "indented": r"\s",
    "paragraph": r"",
}
OPENER = re.compile(
    r"""(?P<fence>`{3,}|~{3,}|-{4,}$|\.{4,}$) (?P<directive>\{(?!code|eval|toc|math|literal|myst))?
      | (?i:\#\+begin_(?:src|example))""",
    re.VERBOSE,
)
COMMENT = re.compile(r"\s*(?://|/\*|\* |#'? |--|<!--)")


def docstring_lines(source):
    holders = ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef
    nodes = (
        n.body[0]
        for n in ast.walk(ast.parse(source))
        if isinstance(n, holders) and ast.get_docstring(n)
    )
    return {number for node in nodes for number in range(node.lineno, node.end_lineno + 1)}


def looks(lines, format):
    in_code, fences = False, []
    docstrings = docstring_lines("".join(lines)) if format.name == "python" else ()
    for number, line in enumerate(lines, 1):
        if format.is_code:
            yield (
                "docstring" if number in docstrings else "comment" if COMMENT.match(line) else None
            )
        elif format is NOTEBOOK:
            in_code = '"markdown"' not in line if '"cell_type"' in line else in_code
            yield "code" if in_code else "cell"
        else:
            mark = line.strip()
            if fences and mark.rstrip("]),") == fences[-1][0]:
                fences.pop()
            elif not (fences and fences[-1][1]) and (opener := OPENER.match(mark)):
                fence = opener["fence"]
                is_inline = fence and fence in mark[len(fence) :]
                if (format is ASCIIDOC or mark[0] not in "-.") and not is_inline:
                    named = mark.split()[0].replace("begin", "end").replace("BEGIN", "END")
                    fences.append((fence or named, not opener["directive"]))
            in_code = bool(fences) and fences[-1][1]
            look = next(name for name, pattern in LOOKS.items() if re.match(pattern, line))
            yield "code" if in_code else look


def main():
    planted, found = Counter(), Counter()
    for path in (Path(name) for name in sys.argv[1:] if name != "--show"):
        format, lines = format_for_file(path), read_document(path).text.splitlines(True)
        text, places = "", []
        for line, look in zip(lines, looks(lines, format), strict=True):
            if look and (place := PLACE.search(line)):
                places.append((len(text) + place.start(), look, line))
                line = line[: place.start()] + "the " + line[place.start() :]
            text += line
        analysis = Analysis(Analyser(bundled_model(), Settings()), format, text)
        covered = {at for hint in analysis.findings() for at in range(hint.start, hint.end)}
        for at, look, line in places:
            planted[format.name, look] += 1
            found[format.name, look] += at in covered
            if "--show" in sys.argv and (at in covered) == (look in ("code", "markup")):
                print(f"{path.name}: {look}: {line.rstrip()[:110]}")
    for key, count in sorted(planted.items()):
        show(": ".join(key), f"{found[key] / count:.1%} of {count}")


if __name__ == "__main__":
    main()

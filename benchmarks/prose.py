"""Print the hints on edited prose, one a line in context, to be read for false hints.

python -m benchmarks.prose [--encoder] FILE...

A hint that `--fix` applies is marked with an asterisk, and one for `--unsafe-fixes` with a plus.
"""

import argparse
from pathlib import Path

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.files import read_document
from tbl_lsp.hints.models.encoder.reading import SHORT_TEXT, Reader
from tbl_lsp.hints.scoring.fix_safety import is_unambiguous, kind_of, may_apply
from tbl_lsp.markup.cutting import blocks_in
from tbl_lsp.markup.formats import PLAIN, format_for_file
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("files", nargs="+", type=Path)
    options.add_argument("--encoder", action="store_true", help="use the installed encoder too")
    arguments = options.parse_args()
    encoder = load_installed() if arguments.encoder else None
    paragraphs, lines = set(), set()
    for path in arguments.files:
        text, format = read_document(path).text, format_for_file(path) or PLAIN
        paragraphs.update(" ".join(block.text.split()) for block, _ in blocks_in(text, format))
        reader = encoder and Reader(encoder, reads_all=len(text) <= SHORT_TEXT)
        analysis = Analysis(Analyser(bundled_model(), Settings(), None, reader), format, text)
        for finding in analysis.findings():
            start, end, _, fixes, *_ = finding
            mark = "*" if may_apply(finding) else "+" * is_unambiguous(finding)
            marked = f"[{text[start:end]} → {fixes[0] if fixes else ''}]"
            context = text[max(start - 50, 0) : start] + marked + text[end : end + 30]
            lines.add(f"{kind_of(finding)}{mark}: {' '.join(context.split())}")
    words = sum(any(map(str.isalpha, word)) for text in paragraphs for word in text.split())
    print(*sorted(lines), sep="\n")
    print(f"{len(lines)} hints in {words:,} words of distinct paragraphs")


if __name__ == "__main__":
    main()

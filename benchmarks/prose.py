"""Print the hints on edited prose, one a line in context, to be read and judged.

python -m benchmarks.prose FILE...
"""

import sys
from pathlib import Path

from tbl_lsp.analysis import Analyser
from tbl_lsp.files import read_document
from tbl_lsp.markup.formats import PLAIN, format_for_file
from tbl_lsp.settings import Settings
from tbl_lsp.tagging.model_file import bundled_model


def main():
    words, lines = 0, []
    documents = {read_document(path).text: path for path in map(Path, sys.argv[1:])}
    for text, path in documents.items():
        analysis = Analyser(bundled_model(), format_for_file(path) or PLAIN, Settings()).analyse(
            text
        )
        for start, end, code, _, fixes, _ in analysis.hints():
            marked = f"[{text[start:end]} → {fixes[0] if fixes else ''}]"
            context = text[max(start - 50, 0) : start] + marked + text[end : end + 30]
            lines.append(f"{code}: {' '.join(context.split())}")
        words += sum(
            w.token.word[0].isalpha() for sentence in analysis.sentences() for w in sentence
        )
    print(*sorted(lines), sep="\n")
    print(f"{len(lines)} hints in {words:,} words of {len(documents)} distinct files")


if __name__ == "__main__":
    main()

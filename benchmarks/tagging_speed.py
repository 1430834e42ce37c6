"""Print the seconds for each of `MEASURES`, with the tbl-lsp of whichever Python runs this file.

python benchmarks/tagging_speed.py DOCUMENT
"""

import gc
import sys
import time
from pathlib import Path

from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tagger import split_sentences

MEASURES = ("loading", "a newly loaded model", "its word cache filled", "one sentence")


def seconds(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def main():
    paragraphs = Path(sys.argv[1]).read_text("utf-8").split("\n\n")
    sentences = [forms for paragraph in paragraphs for forms in split_sentences(paragraph)[0]]
    gc.disable()
    loading, model = seconds(bundled_model), bundled_model()
    cold, warm = (seconds(lambda: model.tag(sentences, phrases=False)) for _ in range(2))
    one = seconds(lambda: [model.tag([forms]) for forms in sentences[:100]]) / 100
    print(loading, cold, warm, one)


if __name__ == "__main__":
    main()

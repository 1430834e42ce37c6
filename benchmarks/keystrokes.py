"""Replay sentences key by key, and count the hints that flash: python -m benchmarks.keystrokes

A hint flashes if it appears during typing and is gone once the sentence is whole. The sentences are
from the English Web Treebank. Sentences with no hint when whole measure the flashes, and the others
measure how long a lasting hint takes to appear. The typist never pauses, and each key is analysed.
"""

import asyncio
import random
import re
import statistics

from lsprotocol import types

from benchmarks.common import ewt, parser, show
from tbl_lsp.server.diagnostics import current_diagnostics
from tbl_lsp.server.documents import Document
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.corpora.tagged import read_corpus

NEXT_SENTENCE = "The rest of the report follows."
INSERTED_WORDS = 3


def opened(text):
    document = Document(types.TextDocumentItem("untitled:a", "markdown", 0, text), "utf-32")
    document.configure(Settings(), bundled_model(), None)
    return document


def shown(document):
    hints = asyncio.run(current_diagnostics(document))[0]
    return re.findall(r'"character":(\d+)\},"end".*?"code": "(.*?)"', hints)


def replay(before, typed, after):
    """Yield the hints that are shown after each key, less those shown before typing began.

    A hint after the cursor has its offset counted from the text's end, so typing does not move it.
    """
    document = opened(before + after)
    at_first = {(int(at) - len(before + after), code) for at, code in shown(document)}
    at_first |= {(int(at), code) for at, code in shown(document)}
    for cursor, key in enumerate(typed, len(before)):
        place = types.Position(0, cursor)
        change = types.TextDocumentContentChangePartial(types.Range(place, place), key)
        document.edit([change], cursor)
        size = len(document.store.text)
        hints = [(int(at), code) for at, code in shown(document)]
        yield {(at - size * (at > cursor), code) for at, code in hints} - at_first


def in_the_middle(sentence, chance):
    words = sentence.split(" ")
    first = chance.randrange(1, len(words) - INSERTED_WORDS)
    parts = words[:first], words[first : first + INSERTED_WORDS], words[first + INSERTED_WORDS :]
    return " ".join(parts[0]) + " ", " ".join(parts[1]) + " ", " ".join(parts[2])


def words_waited(sentence):
    """Yield, for each lasting hint, how many more words were typed before it appeared for good."""
    steps = list(replay("", sentence, ""))
    for hint in steps[-1]:
        first = max((n for n, hints in enumerate(steps, 1) if hint not in hints), default=0)
        yield max(len(sentence[hint[0] : first + 1].split()) - 1, 0)


def main():
    options = parser(__doc__)
    options.add_argument("--split", default="test")
    options.add_argument("--sentences", type=int, default=600)
    arguments = options.parse_args()
    texts = (sentence.text for sentence in read_corpus([ewt(arguments.data, arguments.split)])[0])
    whole = sorted({t for t in texts if re.fullmatch(r"[A-Z](\S+ ){6,29}\S*[a-z][.?]", t)})
    chance = random.Random(0)
    sample = chance.sample(whole, min(arguments.sentences, len(whole)))
    wrong = [text for text in sample if shown(opened(text))]
    right = [text for text in sample if text not in wrong]
    show("Sentences with no hint; with some", f"{len(right)}; {len(wrong)}")
    for name, cases in {
        "at the end of the text": [("", text, "") for text in right],
        "before another sentence": [("", text + " ", NEXT_SENTENCE) for text in right],
        "three words in the middle": [in_the_middle(text, chance) for text in right],
    }.items():
        flashes = sum(len(set().union(*replay(*case))) for case in cases)
        words = sum(len(typed.split()) for _, typed, _ in cases)
        show(f"Flashes, typing {name}", f"{flashes} in {words:,} words")
    waits = [wait for text in wrong for wait in words_waited(text)]
    show(f"Words before each of {len(waits)} lasting hints: mean", f"{statistics.mean(waits):.1f}")


if __name__ == "__main__":
    main()

"""Time from an edit to fresh diagnostics, in each format and in a million words.

python -m benchmarks.edits --release PATH_TO_AN_OLDER_TBL_LSP

The servers take turns, since a shared machine's speed drifts.
"""

import random
import statistics
import time
from contextlib import ExitStack

from benchmarks.common import long_document, milliseconds, p95, parser, show
from benchmarks.documents import CODE, PROSE, in_format, ten_times
from benchmarks.servers import initialize, wait_until_checked
from tbl_lsp.encoder_setup import store
from tests.lsp_client import SERVER, Client, span

URI = "untitled:book"
WITH_ENCODER, RELEASE = "markdown, with the encoder", "markdown, the release"
ROUNDS, EDITS_A_ROUND = 15, 40
PAUSE_SECONDS = 1.0
"""Time for a server to finish the work that it does when typing stops, before the next is timed."""


def places(text, seed):
    """Yield the line and column of random word starts, without end."""
    lines = [(n, line) for n, line in enumerate(text.split("\n")) if len(line) > 50]
    chance = random.Random(seed)
    while True:
        number, line = chance.choice(lines)
        yield number, line.find(" ", chance.randrange(len(line) - 40)) + 1


def edit_times(client, text, count, seed):
    """Return the milliseconds of `count` edits, which type a letter somewhere and delete it."""

    def edit(range, new):
        client.change(URI, range, new)
        client.diagnostics(URI)

    times = []
    for _, (line, column) in zip(range(count // 2), places(text, seed), strict=False):
        times.append(milliseconds(edit, span(line, column), "x"))
        times.append(milliseconds(edit, span(line, column, line, column + 1), ""))
        client.unread.clear()
    return times


def main():
    options = parser(__doc__)
    options.add_argument("--release", help="the tbl-lsp command to compare with, on Markdown")
    options.add_argument("--quick", action="store_true", help="only the long document in Markdown")
    arguments = options.parse_args()
    text = long_document(arguments.data).read_text("utf-8")
    names = ["markdown"] if arguments.quick else [*PROSE, "python", *CODE]
    cases = {name: (SERVER, name, in_format(text, name)) for name in names}
    if not arguments.quick:
        cases["markdown, a million words"] = SERVER, "markdown", ten_times(text)
    if store.is_installed():
        cases[WITH_ENCODER] = SERVER, "markdown", text
    if arguments.release:
        cases[RELEASE] = [arguments.release], "markdown", text
    with ExitStack() as stack:
        clients = {
            name: stack.enter_context(Client(case[0], timeout=600)) for name, case in cases.items()
        }
        for name, (_, language, source) in cases.items():
            encoder = "on" if name == WITH_ENCODER else "off"
            initialize(clients[name], comments=True, encoder=encoder)
            clients[name].open(URI, source, language)
        for name, client in clients.items():
            if name == RELEASE:  # it sends all its hints at once, and no status
                client.diagnostics(URI)
            else:
                wait_until_checked(client, URI, name == WITH_ENCODER)
        times = {name: [] for name in cases}
        for seed in range(ROUNDS):
            for name, (_, _, source) in cases.items():
                times[name] += edit_times(clients[name], source, EDITS_A_ROUND, seed)
                time.sleep(PAUSE_SECONDS)
    for name, own in times.items():
        show(f"{name}: median, p95", f"{statistics.median(own):.1f}, {p95(own):.1f} ms")


if __name__ == "__main__":
    main()

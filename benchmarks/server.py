"""Start-up, hover and memory of the real server process.

python -m benchmarks.server --release PATH_TO_AN_OLDER_TBL_LSP
"""

import re
import statistics
import time

from benchmarks.common import long_document, milliseconds, p95, parser, show
from benchmarks.documents import ten_times
from benchmarks.edits import URI, edit_times, places
from benchmarks.processes import megabytes
from tests.lsp_client import SERVER, Client


def start_up(command, text):
    started = time.perf_counter()
    with Client(command) as client:
        client.initialize()
        client.open(URI, text)
        client.diagnostics(URI)
        return time.perf_counter() - started


def open_document(text, label):
    with Client(timeout=600) as client:
        client.initialize()
        client.open("untitled:first", "This loads the model.")
        client.diagnostics("untitled:first")
        started, early, spots = time.perf_counter(), [], places(text, 1)
        client.unread.clear()
        client.open(URI, text)
        while not client.unread:
            early.append(milliseconds(client.hover, URI, *next(spots)))
            time.sleep(0.02)
        client.diagnostics(URI)
        show(
            f"{label}: open to diagnostics, hovering meanwhile",
            f"{time.perf_counter() - started:.2f} s",
        )
        show(f"{label}: hover during that, p95 of {len(early)}", f"{p95(early):.1f} ms")
        hovers = [milliseconds(client.hover, URI, *next(spots)) for _ in range(500)]
        show(f"{label}: hover, p95", f"{p95(hovers):.1f} ms")
        edit_times(client, text, 400, 2)
        show(f"{label}: peak memory", f"{megabytes(client.process.pid, 'VmHWM'):.0f} MB")


def endurance(text):
    with Client() as client:
        client.initialize()
        client.open(URI, text)
        client.diagnostics(URI)
        sizes = []
        for seed in range(5):
            edit_times(client, text, 2000, seed)
            sizes.append(f"{megabytes(client.process.pid, 'VmRSS'):.0f}")
        show("Memory after each 2,000 of 10,000 edits", f"{', '.join(sizes)} MB")
        sizes = []
        for number in range(100):
            uri, start = f"untitled:{number}", number * 5000
            client.open(uri, text[start : start + 60_000])
            client.diagnostics(uri)
            client.close(uri)
            if number % 20 == 19:
                sizes.append(f"{megabytes(client.process.pid, 'VmRSS'):.0f}")
        show("Then after each 20 of 100 documents of 10,000 words", f"{', '.join(sizes)} MB")


def main():
    options = parser(__doc__)
    options.add_argument("--release", help="the tbl-lsp command to compare start-up with")
    options.add_argument("--quick", action="store_true", help="skip the two long runs")
    arguments = options.parse_args()
    text = long_document(arguments.data).read_text("utf-8")
    short = text[: list(re.finditer(r"\S+", text[:20_000]))[1000].start()]
    commands = {"": SERVER, ", the release": [arguments.release]}
    commands = {name: command for name, command in commands.items() if command[0]}
    rounds = [[start_up(command, short) for command in commands.values()] for _ in range(7)]
    for name, runs in zip(commands, zip(*rounds, strict=True), strict=True):
        show(f"Start to first diagnostics, median of 7{name}", f"{statistics.median(runs):.2f} s")
    open_document(text, "100,000 words")
    if not arguments.quick:
        open_document(ten_times(text), "1,000,000 words")
        endurance(text)


if __name__ == "__main__":
    main()

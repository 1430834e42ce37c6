"""Start-up, hover and memory of the real server process.

python -m benchmarks.server --release PATH_TO_AN_OLDER_TBL_LSP
"""

import re
import statistics
import time

from benchmarks.common import long_document, milliseconds, own_cache, p95, parser, show
from benchmarks.documents import ten_times
from benchmarks.edits import URI, edit_times, places
from benchmarks.processes import megabytes
from benchmarks.servers import initialize, is_ready, wait_until_checked
from tbl_lsp.cache.folder import clear_cache
from tests.lsp_client import SERVER, Client


def start_up(command, text):
    """Return the seconds from starting a server until it sends a hint, with an empty cache."""
    clear_cache()
    started = time.perf_counter()
    with Client(command) as client:
        initialize(client, cache=True)
        client.open(URI, text)
        while not client.diagnostics(URI):
            pass
        return time.perf_counter() - started


def until_checked(text, *, cache):
    started = time.perf_counter()
    with Client(timeout=600) as client:
        initialize(client, cache=cache)
        client.open(URI, text)
        wait_until_checked(client, URI)
        return time.perf_counter() - started


def open_document(text, label):
    with Client(timeout=600) as client:
        initialize(client, cache=True)
        client.open("untitled:first", "This loads the model.")
        client.diagnostics("untitled:first")
        started, early, spots = time.perf_counter(), [], places(text, 1)
        client.open(URI, text)
        while not any(is_ready(message, URI) for message in client.unread):
            client.unread.clear()
            time.sleep(0.02)
            early.append(milliseconds(client.hover, URI, *next(spots)))
        show(
            f"{label}: open to all hints, hovering meanwhile",
            f"{time.perf_counter() - started:.2f} s",
        )
        show(f"{label}: hover during that, p95 of {len(early)}", f"{p95(early):.1f} ms")
        hovers = [milliseconds(client.hover, URI, *next(spots)) for _ in range(500)]
        show(f"{label}: hover, p95", f"{p95(hovers):.1f} ms")
        edit_times(client, text, 400, 2)
        show(f"{label}: peak memory", f"{megabytes(client.process.pid, 'VmHWM'):.0f} MB")


def endurance(text):
    with Client() as client:
        initialize(client, cache=True)
        client.open(URI, text)
        wait_until_checked(client, URI)
        sizes = []
        for seed in range(5):
            edit_times(client, text, 2000, seed)
            sizes.append(f"{megabytes(client.process.pid, 'VmRSS'):.0f}")
        show("Memory after each 2,000 of 10,000 edits", f"{', '.join(sizes)} MB")
        sizes = []
        for number in range(100):
            uri, start = f"untitled:{number}", number * 5000
            client.open(uri, text[start : start + 60_000])
            wait_until_checked(client, uri)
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
    starts = {
        "Start to hints on 1,000 words": (SERVER, short),
        "The same, in the release": ([arguments.release], short),
        "Start to the first hints on 100,000 words": (SERVER, text),
    }
    starts = {name: start for name, start in starts.items() if start[0][0]}
    rounds = [[start_up(*start) for start in starts.values()] for _ in range(9)]
    for name, runs in zip(starts, zip(*rounds, strict=True), strict=True):
        show(f"{name}, median of 9", f"{statistics.median(runs):.2f} s")
    show("Start to all hints on 100,000 words", f"{until_checked(text, cache=False):.2f} s")
    open_document(text, "100,000 words")
    show("Start to all those hints, from the cache", f"{until_checked(text, cache=True):.2f} s")
    if not arguments.quick:
        larger = ten_times(text)
        show("Start to all hints on 1,000,000 words", f"{until_checked(larger, cache=False):.0f} s")
        open_document(larger, "1,000,000 words")
        endurance(text)


if __name__ == "__main__":
    with own_cache():
        main()

"""The real server with the installed encoder: how soon its hints come, and what it costs.

python -m benchmarks.encoder_server
"""

import statistics
import time
from itertools import islice

from benchmarks.common import long_document, milliseconds, p95, parser, show
from benchmarks.edits import URI, edit_times, places
from benchmarks.processes import megabytes, processor_seconds
from benchmarks.servers import initialize, wait_until_checked
from tests.lsp_client import Client, span

MISTAKE = "It was worst storm that we saw in {}. "
"""Only the encoder finds it. Each has another number, so that no cache holds it."""


def until_hint(client, line):
    def is_ours(hint):
        start = hint["range"]["start"]
        return hint["code"] == "missing-article" and (start["line"], start["character"]) == (
            line,
            3,
        )

    while not any(map(is_ours, client.diagnostics(URI))):
        pass


def main():
    text = long_document(parser(__doc__).parse_args().data).read_text("utf-8")
    with Client(timeout=180) as client:
        initialize(client, encoder="on")
        started, spots, early = time.perf_counter(), places(text, 1), []
        client.open(URI, text)
        client.wait(lambda message: "Reading with the encoder" in str(message.get("params")))
        show("Start to all the plain hints", f"{time.perf_counter() - started:.1f} s")
        for _ in range(200):
            early.append(milliseconds(client.hover, URI, *next(spots)))
            time.sleep(0.02)
        wait_until_checked(client, URI, encoder=True)
        show("Start to all the encoder's hints", f"{time.perf_counter() - started:.1f} s")
        show("Hover while it reads, p95", f"{p95(early):.1f} ms")

        times, lines = [], text.split("\n")
        paragraphs = dict.fromkeys(
            line for line, _ in islice(spots, 400) if lines[line][0].isupper()
        )
        for number, line in enumerate(islice(paragraphs, 100)):
            sentence, started = MISTAKE.format(1900 + number), time.perf_counter()
            client.change(URI, span(line, 0), sentence)
            until_hint(client, line)
            times.append(1000 * (time.perf_counter() - started))
            client.unread.clear()
        median = statistics.median(times)
        show(
            "A new sentence to the encoder's hint: median, p95",
            f"{median:.0f}, {p95(times):.0f} ms",
        )
        show("An edit to plain hints, p95", f"{p95(edit_times(client, text, 400, 2)):.0f} ms")
        time.sleep(6)
        before = processor_seconds(client.process.pid)
        time.sleep(10)
        show(
            "Processor use when idle",
            f"{(processor_seconds(client.process.pid) - before) / 10:.1%}",
        )
        show("Peak memory", f"{megabytes(client.process.pid, 'VmHWM'):.0f} MB")


if __name__ == "__main__":
    main()

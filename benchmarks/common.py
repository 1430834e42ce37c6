"""What the benchmark scripts share."""

import argparse
import compileall
import json
import os
import statistics
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import tbl_lsp

DEFAULT_DATA = Path(__file__).parents[2] / "shared" / "data"


def parser(description):
    compileall.compile_dir(Path(tbl_lsp.__file__).parent, quiet=1)  # as installing does
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("--data", type=Path, default=DEFAULT_DATA, help="holds the corpora")
    return arguments


def ewt(data, split):
    return data / "ewt" / f"en_ewt-ud-{split}.conllu"


def long_document(data):
    return data / "cweb" / "long-document.md"


def plain_sentences_right(path):
    """Return how many of the file's marked words get their tag, and how many there are."""
    rows = list(map(json.loads, path.read_text("utf-8").splitlines()))
    tags = (next(w.upos for w in tbl_lsp.tag(row["text"]) if w.text == row["word"]) for row in rows)
    return sum(tag == row["want"] for tag, row in zip(tags, rows, strict=True)), len(rows)


def milliseconds(action, *arguments):
    started = time.perf_counter()
    action(*arguments)
    return 1000 * (time.perf_counter() - started)


def p95(samples):
    return statistics.quantiles(samples, n=20)[-1] if len(samples) > 1 else samples[0]


def show(measure, figure):
    print(f"{measure:<62}{figure}", flush=True)


@contextmanager
def own_cache():
    """Give the commands that are run an empty cache, and leave the developer's alone."""
    with TemporaryDirectory() as folder, mock.patch.dict(os.environ, TBL_LSP_CACHE_HOME=folder):
        yield

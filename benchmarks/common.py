"""What the benchmark scripts share."""

import argparse
import statistics
from pathlib import Path

DEFAULT_DATA = Path(__file__).parents[2] / "shared" / "data"


def parser(description):
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("--data", type=Path, default=DEFAULT_DATA, help="holds the corpora")
    return arguments


def ewt(data, split):
    return data / "ewt" / f"en_ewt-ud-{split}.conllu"


def long_document(data):
    return data / "cweb" / "long-document.md"


def p95(samples):
    return statistics.quantiles(samples, n=20)[-1] if len(samples) > 1 else samples[0]


def show(measure, figure):
    print(f"{measure:<62}{figure}", flush=True)

"""Helpers that the tests share."""

import io
import json
import re
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.cli.main import main
from tbl_lsp.markup.formats import named_format
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(
    not (SHARED / "data").is_dir(), reason="needs the public corpora in ../shared"
)


def analyse(text, language="plaintext", **settings):
    return Analysis(Analyser(bundled_model(), Settings(**settings)), named_format(language), text)


def as_shown(analysis):
    """Without the probabilities, whose last digits depend on the batch."""
    return [
        finding._replace(confidence=0, certainty=0, margin=0) for finding in analysis.findings()
    ]


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())


def flagged(cli, *words):
    return [hint["path"] for hint in json.loads(cli("check", "--format", "json", *words).out)]


def cases(name):
    lines = (DATA / name).read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def fixed(text, hint):
    return text[: hint.start] + hint.replacements[0] + text[hint.end :]


def unmarked(marked):
    return re.sub(r"⟦(.*?)(?:→.*?)?⟧", r"\1", marked, flags=re.DOTALL)


def assert_hints(marked, language="plaintext", analyse=analyse, **settings):
    """⟦old→new⟧ marks a hint and its first fix, and ⟦old⟧ a hint. Any other hint fails."""
    shown = text = unmarked(marked)
    with_fixes = "→" in marked
    for hint in reversed(analyse(text, language, **settings).findings()):
        fix = f"→{hint.replacements[0]}" if with_fixes and hint.replacements else ""
        shown = f"{shown[: hint.start]}⟦{text[hint.start : hint.end]}{fix}⟧{shown[hint.end :]}"
    assert shown == marked


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run_command(capsys, monkeypatch, *words, stdin=b""):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr("gc.set_threshold", lambda *_: None)
    try:
        status = main([str(word) for word in words])
    except SystemExit as stop:
        status = stop.code
    return Outcome(status, *capsys.readouterr())

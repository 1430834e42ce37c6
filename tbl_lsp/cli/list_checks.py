"""The `checks` command: lists the checks, explains a check, or tests house rules."""

import argparse
import json
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from textwrap import fill, shorten

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.analysis.tagged_words import tagged_sentences
from tbl_lsp.cli.terminal import counted, print_table, printable, styled, warn
from tbl_lsp.encoder_setup.store import INSTALL_COMMAND, load_installed
from tbl_lsp.errors import TblError
from tbl_lsp.hints.check import Check
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model_file import read_hint_model
from tbl_lsp.markup.formats import MARKDOWN
from tbl_lsp.settings.corrected_models import CorrectedModels
from tbl_lsp.settings.project import Projects, read_named_settings
from tbl_lsp.settings.schema import Settings, combine
from tbl_lsp.settings.values import unknown_name
from tbl_lsp.tagging.model_file import bundled_model, read_model

_WIDTH = 100
_SUMMARY_WIDTH = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", nargs="?", metavar="NAME", help="explain this check, or with --test, test it alone")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--test", action="store_true", help="run the house rules' examples")
    output.add_argument("--format", choices=["text", "json"], default="text")
    add("--config", type=Path, metavar="FILE", help="use this settings file, not the nearest")
    parser.epilog = "With --test, exits with 1 if an example fails, and 2 for a bad setting."


def run(arguments: argparse.Namespace) -> int:
    warnings: list[str] = []
    settings = _settings(arguments.config, warnings)
    for warning in warnings:
        warn(warning)
    name, checks = arguments.name, list(settings.catalogue.values())
    if name is not None:
        if name not in settings.catalogue:
            misspelt = unknown_name("check", name, settings.catalogue)
            is_file = os.path.exists(name)
            raise TblError(f"{name}: to check a file, use 'tbl-lsp check'" if is_file else misspelt)
        checks = [settings.catalogue[name]]
    if arguments.test:
        has_failed = _test(checks if name else [p.as_check() for p in settings.patterns], settings)
        return 2 if warnings else int(has_failed)
    if arguments.format == "json":
        print(json.dumps([_as_json(check, settings) for check in checks]))
    elif name:
        _explain(checks[0], settings)
    else:
        rows = ((c.code, settings.severity(c.code), _summary(c)) for c in checks)
        print_table(["check", "severity", "about"], rows, labels=3)
    return 0


def _settings(config: Path | None, warnings: list[str]) -> Settings:
    if config:
        return combine({}, read_named_settings(config, warnings.append))
    _, layer = Projects(warnings.append).nearest(Path.cwd()) or (None, {})
    if isinstance(layer, TblError):
        raise layer
    return combine({}, layer)


def _summary(check: Check) -> str:
    first_sentence = re.split(r"(?<=[a-z\"]\.) (?=[A-Z\"])", check.explanation)[0]
    return shorten(first_sentence, _SUMMARY_WIDTH, placeholder=" …")


def _as_json(check: Check, settings: Settings) -> dict[str, object]:
    return {
        "code": check.code,
        "severity": settings.severity(check.code),
        "explanation": check.explanation,
        "wrong": list(check.wrong),
        "right": check.right,
    }


def _explain(check: Check, settings: Settings) -> None:
    print(f"{styled(check.code, 'bold')}: {settings.severity(check.code)}\n")
    print(fill(printable(check.explanation), _WIDTH))
    if check.needs_encoder:
        print(f"It needs the encoder: {INSTALL_COMMAND}.")
    for pattern in (pattern for pattern in settings.patterns if pattern.name == check.code):
        print(f"Message: {printable(pattern.message)}")
        if fixes := " or ".join(printable(fix) or "remove it" for fix in pattern.replacements):
            print(f"Fix: {fixes}" + " (safe)" * pattern.is_safe)
    if check.wrong:
        print("\nGets a hint:")
    for wrong, fixed in check.wrong.items():
        print(f"  {printable(wrong)}" + (styled(f"  →  {fixed}", "fix") if fixed else ""))
    if check.right:
        print("\nNo hint:", *(f"  {printable(text)}" for text in check.right), sep="\n")


def _test(checks: list[Check], settings: Settings) -> bool:
    """Return whether any example failed. A check is tested even if it is off."""
    model = read_model(settings.model) if settings.model else bundled_model()
    hint_model = read_hint_model(settings.hint_model) if settings.hint_model else None
    if not model.english:
        raise TblError(f"{settings.model}: it gives no hints, so no example can be run")
    model = CorrectedModels(Projects(warn), warn, strict=True).model_for(model, Path.cwd())
    tested = {check.code: "hint" for check in checks}
    only_these = dict.fromkeys(settings.catalogue, "off") | tested
    needs_encoder = any(check.needs_encoder for check in checks)
    reader = Reader(load_installed(), reads_all=True) if needs_encoder else None
    analyser = Analyser(model, replace(settings, checks=only_these), hint_model, reader)
    failures = [failure for check in checks for failure in _failures(check, analyser)]
    for failure in failures:
        print(failure)
    examples = counted(sum(len(check.wrong) + len(check.right) for check in checks), "example")
    print(f"{examples} of {counted(len(checks), 'check')}: {len(failures)} failed.")
    return bool(failures)


def _failures(check: Check, analyser: Analyser) -> Iterator[str]:
    for text, is_wrong in [*((t, True) for t in check.wrong), *((t, False) for t in check.right)]:
        analysis = Analysis(analyser, MARKDOWN, text)
        if any(hint.code == check.code for hint in analysis.findings()) != is_wrong:
            outcome = "no hint for a wrong example" if is_wrong else "a hint for a right example"
            words = (word.token for sentence in tagged_sentences(analysis) for word in sentence)
            tagged = " ".join(f"{token.text}/{token.upos}" for token in words)
            yield (
                f"{styled(check.code, 'error')}: {outcome}: {printable(text)}\n"
                f"  {styled(f'tagged as: {printable(tagged)}', 'dim')}"
            )

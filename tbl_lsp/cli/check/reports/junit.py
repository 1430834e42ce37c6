"""Hints as a JUnit XML report: a suite for each file, and a failed test for each hint."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tbl_lsp.cli.check.reports.checked_file import CheckedFile
from tbl_lsp.cli.terminal import printable

_NAME = "tbl-lsp"


def _text(text: str) -> str:
    """XML cannot hold these characters, nor control characters, even as escapes."""
    return re.sub("[\ufffe\uffff]", "\ufffd", printable(text))


def _counts(tests: int, failures: int, errors: int) -> dict[str, str]:
    return {"tests": str(tests), "failures": str(failures), "errors": str(errors)}


def as_junit(files: Sequence[CheckedFile], errors: Sequence[str]) -> str:
    """A file with no hints has one test, which passes."""
    failures, clean = sum(len(f.hints) for f in files), sum(not f.hints for f in files)
    root = Element(
        "testsuites", _counts(failures + clean + len(errors), failures, len(errors)), name=_NAME
    )
    for file in files:
        path, count = _text(file.path_in_repository), len(file.hints)
        suite = SubElement(root, "testsuite", _counts(count or 1, count, 0), name=path)
        if not file.hints:
            SubElement(suite, "testcase", name="no hints", classname=path)
        for reported in file.hints:
            hint, message = reported.hint, _text(reported.message)
            place = f"{hint.line}:{hint.column}"
            case = SubElement(suite, "testcase", name=f"{hint.code} at {place}", classname=path)
            failure = SubElement(case, "failure", message=message, type=hint.code)
            failure.text = f"{path}:{place}: {hint.code} {message}"
    if errors or not files:  # some readers refuse a report with no tests
        suite = SubElement(root, "testsuite", _counts(len(errors) or 1, 0, len(errors)), name=_NAME)
        for error in map(_text, errors):
            SubElement(
                SubElement(suite, "testcase", name=error, classname=_NAME), "error", message=error
            )
        if not errors:
            SubElement(suite, "testcase", name="nothing to check", classname=_NAME)
            root.set("tests", "1")
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "us-ascii").decode()}'

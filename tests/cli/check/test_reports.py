"""The formats for CI, each read back by another program's reader where there is one."""

import json
import re

import pytest
from junitparser import JUnitXml
from sarif_pydantic import Sarif

from tests.support import write

TEXT = "Intro 🙂.\r\n\r\nIt is a egg, and we walked to the\r\nthe harbour.\r\n"
HOSTILE = '::a b[1](x) <&"{0}>##[x]\x1b%41.md'


@pytest.fixture
def report(cli, tmp_path, monkeypatch):
    write(tmp_path, {".git/HEAD": "", "docs/a.md": TEXT, "docs/fine.md": "Fine.\n"})
    monkeypatch.chdir(tmp_path / "docs")
    return lambda format, *paths: (
        cli("check", "--format", format, *paths or ("a.md", "fine.md")).out
    )


def test_sarif_has_rules_places_and_fixes_that_apply(report):
    [run] = Sarif.model_validate_json(log := report("sarif")).runs
    assert [run.tool.driver.rules[r.rule_index].id for r in run.results] == [
        "a-an",
        "repeated-word",
    ]
    [change] = json.loads(log)["runs"][0]["results"][0]["fixes"][0]["artifactChanges"]
    assert change["artifactLocation"]["uri"] == "docs/a.md"
    [edit] = change["replacements"]
    region = edit["deletedRegion"]
    line = list(TEXT.splitlines()[region["startLine"] - 1])
    line[region["startColumn"] - 1 : region["endColumn"] - 1] = edit["insertedContent"]["text"]
    assert "".join(line).startswith("It is an egg")


@pytest.mark.parametrize("format", ["sarif", "gitlab"])
def test_fingerprints_are_distinct_and_outlast_edits(report, tmp_path, format):
    def fingerprints(text):
        write(tmp_path, {"docs/a.md": text})
        return re.findall(r'"([0-9a-f]{32})"', report(format))

    before = fingerprints(TEXT + "\nIt is a egg, too.\n")
    assert len(set(before)) == 3
    assert (
        fingerprints("New.\n\nNow it is\na egg, and I ran to the the harbour.\n\nIt is a egg, too.")
        == before
    )


def test_gitlab_has_the_fields_that_it_requires(report):
    first, second = json.loads(report("gitlab"))
    assert (first["check_name"], first["severity"]) == ("a-an", "info")
    assert second["location"] == {"path": "docs/a.md", "lines": {"begin": 3, "end": 4}}


def test_junit_counts_hints_clean_files_and_errors(report):
    xml = JUnitXml.fromstring(report("junit", "a.md", "fine.md", "gone.md").encode())
    assert (xml.tests, xml.failures, xml.errors) == (4, 2, 1)
    assert [case.is_passed for suite in xml for case in suite] == [False, False, True, False]


def test_a_file_that_could_not_be_checked_is_in_the_sarif_log(report):
    [invocation] = json.loads(report("sarif", "gone.md"))["runs"][0]["invocations"]
    assert not invocation["executionSuccessful"] and "gone.md" in str(invocation)


def test_concise_has_one_line_for_each_hint(report):
    lines = report("concise").splitlines()
    assert [line.split()[:2] for line in lines] == [
        ["a.md:3:7:", "a-an"],
        ["a.md:3:31:", "repeated-word"],
    ]


def test_github_gets_the_path_in_the_repository_and_the_place_in_the_message(report):
    first, second = report("github").splitlines()
    assert "file=docs/a.md,line=3,col=7," in first and "::docs/a.md:3:7: a-an Use" in first
    assert "file=docs/a.md,line=3,endLine=4,title" in second


@pytest.mark.parametrize(
    "format", ["text", "concise", "github", "json", "sarif", "gitlab", "junit"]
)
def test_a_users_text_stays_text(report, tmp_path, format):
    rule = '[[patterns]]\nname = "x"\nmatch = "egg"\nmessage = "[a](b) {0} \\u001b ##[x]\\n::y"\n'
    write(tmp_path, {f"docs/{HOSTILE}": "An egg.\n", "tbl-lsp.toml": rule})
    out = report(format, HOSTILE)
    assert "\x1b" not in out and "##[" not in out
    assert len(re.findall(r"(?m)^\s*::", out)) == (format == "github")
    if format == "junit":
        assert JUnitXml.fromstring(out.encode()).failures == 1
    elif format == "sarif":
        [result] = json.loads(out)["runs"][0]["results"]
        assert result["message"]["text"].startswith(r"\[a\](b) {{0}}")
        assert "%3A%3Aa%20b" in str(result["locations"])
    elif format == "json":
        assert json.loads(out)[0]["path"] == HOSTILE

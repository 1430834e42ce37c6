import json

from tbl_lsp.hints.catalogue import CHECKS
from tests.support import ROOT, write

DOCUMENTED = (ROOT / "docs" / "patterns.md").read_text("utf-8").split("```")[1].removeprefix("toml")


def test_it_lists_each_check_with_its_state_in_this_project(cli, tmp_path):
    write(tmp_path, {"tbl-lsp.toml": 'checks.a-an = "error"\n' + DOCUMENTED})
    states = dict(line.split()[:2] for line in cli("checks").out.splitlines()[1:])
    assert list(states) == [*CHECKS, "no-impact-verb"]
    assert [states[code] for code in ("a-an", "passive-voice", "no-impact-verb")] == [
        "error",
        "off",
        "information",
    ]
    listed = json.loads(cli("checks", "--format", "json").out)
    assert {check["code"]: check["severity"] for check in listed} == states


def test_it_explains_one(cli):
    out = cli("checks", "a-an").out
    assert out.startswith('a-an: information\n\nUse "an" before a vowel sound')
    assert "She ate a apple.  →  She ate an apple." in out and "Plan A is ready." in out


def test_a_wrong_name_gets_advice(cli, tmp_path):
    write(tmp_path, {"a.md": ""})
    assert cli("checks", "a_an") == (2, "", "tbl-lsp: unknown check 'a_an'; did you mean 'a-an'?\n")
    assert "use 'tbl-lsp check'" in cli("checks", "a.md").err


def test_examples_are_run_even_if_the_rule_is_off(cli, tmp_path):
    write(tmp_path, {"house.toml": "checks.no-impact-verb = false\n" + DOCUMENTED})
    outcome = cli("checks", "--test", "--config", "house.toml")
    assert outcome == (0, "2 examples of 1 check: 0 failed.\n", "")
    assert cli("checks", "passive-voice", "--test").status == 0


def test_a_failing_example_is_shown_with_its_tags(cli, tmp_path):
    write(tmp_path, {"tbl-lsp.toml": DOCUMENTED.replace("/VERB", "/NOUN")})
    status, out, _ = cli("checks", "--test")
    assert status == 1 and "impacted/VERB" in out
    assert "no-impact-verb: no hint for a wrong example: The change impacted us." in out
    assert "no-impact-verb: a hint for a right example: Its impact is small." in out


def test_a_bad_pattern_fails_the_test_but_not_the_list(cli, tmp_path):
    write(tmp_path, {"tbl-lsp.toml": DOCUMENTED.replace("/VERB", "/VREB")})
    status, _, err = cli("checks", "--test")
    assert status == 2 and "tbl-lsp.toml: pattern 'no-impact-verb' is not used" in err
    assert cli("checks").status == 0


def test_a_house_rule_is_explained_with_its_message_and_fix(cli, tmp_path):
    rule = '[[patterns]]\nname = "plain"\nmatch = "simply"\nmessage = "Cut it."\nreplace = ["", "just"]'
    write(tmp_path, {"tbl-lsp.toml": rule})
    assert "Message: Cut it.\nFix: remove it or just\n" in cli("checks", "plain").out

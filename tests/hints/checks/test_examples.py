"""Each check's own examples, which are also the hint reference."""

import pytest

from scripts.hint_reference import MANIFEST, PAGE, manifest, reference
from tbl_lsp.hints.catalogue import CHECKS
from tests.encoders import NEEDS_ENCODER, analyse_with_encoder
from tests.support import analyse, fixed


def example(check, *texts):
    return pytest.param(check.code, *texts, marks=NEEDS_ENCODER if check.needs_encoder else ())


WRONG = [example(c, wrong, right) for c in CHECKS.values() for wrong, right in c.wrong.items()]
RIGHT = [example(c, text) for c in CHECKS.values() for text in c.right]


def hints(text, code):
    run = analyse_with_encoder if CHECKS[code].needs_encoder else analyse
    return run(text, checks={code: "hint"}).findings()


@pytest.mark.parametrize(("code", "wrong", "right"), WRONG)
def test_a_wrong_example_gets_its_hint_and_the_fix_settles_it(code, wrong, right):
    found = hints(wrong, code)
    assert [hint.code for hint in found] == [code]
    assert (fixed(wrong, found[0]) if found[0].replacements else None) == right
    for replacement in found[0].replacements:
        assert hints(wrong[: found[0].start] + replacement + wrong[found[0].end :], code) == []


@pytest.mark.parametrize(("code", "text"), RIGHT)
def test_a_right_example_gets_no_hint(code, text):
    assert hints(text, code) == []


@pytest.mark.parametrize(
    "check", [c for c in CHECKS.values() if not c.on_by_default], ids=lambda c: c.code
)
def test_style_checks_are_off_by_default(check):
    assert [analyse(text).findings() for text in check.wrong] == [[]]


def test_a_check_that_raises_costs_only_its_own_hints(monkeypatch, caplog):
    monkeypatch.setattr(CHECKS["a-an"], "rules", [("a-an/broken", "a", lambda token: 1 / 0)])
    assert [hint.code for hint in analyse("She walk to a office.").findings()] == [
        "subject-verb-agreement"
    ]
    assert [record.getMessage() for record in caplog.records] == [
        "The check a-an failed; other checks go on"
    ]
    caplog.clear()


def test_the_reference_is_current():
    assert PAGE.read_text("utf-8") == reference(), "run: python -m scripts.hint_reference"


@pytest.mark.skipif(not MANIFEST.exists(), reason="a source distribution has no VS Code extension")
def test_vs_code_offers_each_check_as_it_is_now():
    assert MANIFEST.read_text("utf-8") == manifest(), "run: python -m scripts.hint_reference"


def test_an_explanation_has_no_link_as_it_is_shown_as_text():
    assert [check.code for check in CHECKS.values() if "](" in check.explanation] == []

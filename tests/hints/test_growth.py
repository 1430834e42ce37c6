"""The work on a passage grows no faster than the passage. It is counted, not timed."""

import pytest

import tbl_lsp
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.passages import Passage


def calls_of(monkeypatch, owner, name, text):
    method, calls = getattr(owner, name), []
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, lambda *arguments: calls.append(name) or method(*arguments))
        assert len(tbl_lsp.check(text, language="plaintext")) >= 100
    return len(calls)


@pytest.mark.parametrize("mistake", ["a egg the the ", "She walk to a old inn and the the "])
def test_a_rule_looks_only_so_far_along_an_endless_sentence(monkeypatch, mistake):
    short, long = (calls_of(monkeypatch, Token, "matches", mistake * n) for n in (150, 450))
    assert 0 < long < 3.5 * short


def test_a_passage_full_of_open_marks_is_not_hashed_for_each(monkeypatch):
    short, long = (calls_of(monkeypatch, Passage, "__hash__", "a (b " * n) for n in (200, 800))
    assert 0 < long == short

"""The bundled adapter's hints, from the 8-bit model that users run."""

import json

import pytest

import tbl_lsp
from tbl_lsp.analysis.analysis import fix_all
from tbl_lsp.analysis.checking import workers
from tests.encoders import REAL_DATA_HOME, analyse_with_encoder, needs_encoder, real_encoder
from tests.support import analyse, assert_hints, cases, unmarked

ARTICLE = "This is final part of the guide."


def codes(text, *arguments, **settings):
    return [hint.code for hint in analyse_with_encoder(text, *arguments, **settings).findings()]


@pytest.fixture
def installed(monkeypatch):
    for name, value in REAL_DATA_HOME.items():
        monkeypatch.setenv(name, value)
    yield
    tbl_lsp.api._installed_encoder.cache_clear()


@needs_encoder
@pytest.mark.parametrize("marked", cases("encoder.txt"))
def test_sentence(marked):
    assert_hints(marked, analyse=analyse_with_encoder)


@needs_encoder
def test_sound_sentences_get_no_new_hints_and_no_fix():
    flagged = [a for a in map(analyse_with_encoder, cases("sound.txt")) if a.findings()]
    assert {analysis.source for analysis in flagged} <= set(cases("encoder-unsolved.txt"))
    assert not any(map(fix_all, flagged))


@needs_encoder
def test_fix_applies_nothing_that_it_would_not_without_the_encoder():
    text = "\n\n".join(map(unmarked, cases("encoder.txt") + cases("mistakes.txt")))
    ours, plain = (
        {(f.start, f.end, f.replacements[0]) for f in fix_all(run(text))}
        for run in (analyse_with_encoder, analyse)
    )
    assert ours <= plain and len(ours) > 0.8 * len(plain)


@needs_encoder
def test_it_withdraws_a_false_hint():
    text = "Virtue or excellence is determined by the purpose."
    assert analyse(text).findings() and codes(text) == []


@needs_encoder
def test_settings_silencing_and_speech_bind_it():
    assert codes(ARTICLE) == ["missing-article"]
    assert codes(ARTICLE, checks={"missing-article": "off"}) == []
    assert codes(ARTICLE, accept=("is final",)) == []
    assert codes(f"{ARTICLE} <!-- tbl-lsp: ignore -->", "markdown") == []
    assert codes(f"“I reckon ya know. {ARTICLE}”") == []


@needs_encoder
def test_the_gate_passes_a_mistake_and_little_else(monkeypatch):
    read, score = [], real_encoder().score
    monkeypatch.setattr(real_encoder(), "score", lambda some: read.extend(some) or score(some))
    sound = [f"We have {number} copies of the book." for number in range(2, 30)]
    assert codes(" ".join([*sound, ARTICLE]), reads_all=False) == ["missing-article"]
    assert len(read) < 5


@needs_encoder
@pytest.mark.parametrize(
    "text",
    ["\ud800 a b c.", "x" * 5000 + " is a word.", "\U0001f6b2 " * 99, "a-" * 45, "' , , ' ;"],
)
def test_any_text_is_read(text):
    assert all(hint.end <= len(text) for hint in analyse_with_encoder(text).findings())


@needs_encoder
def test_check_and_python_use_the_installed_encoder(cli, installed, tmp_path):
    assert tbl_lsp.check(ARTICLE) == []
    assert tbl_lsp.check(ARTICLE, encoder=True)[0].replacements[0] == "is the final"
    assert "missing-article" in cli("check", "-", stdin=ARTICLE.encode()).out
    assert cli("check", "--fix", "-", stdin=ARTICLE.encode()).out == ARTICLE
    (tmp_path / "tbl-lsp.toml").write_text('encoder = "off"')
    assert cli("check", "-", stdin=ARTICLE.encode()).status == 0


@needs_encoder
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_worker_processes_find_the_same(cli, installed, tmp_path, monkeypatch, method):
    for number in range(8):
        (tmp_path / f"{number}.md").write_text(f"{ARTICLE} It has {number + 2} pages.")
    alone = cli("check", "--format", "json", ".").out
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(workers, "_WORTH_A_WORKER", 10)
    monkeypatch.setattr(workers, "_START_METHOD", method)
    assert cli("check", "--format", "json", ".").out == alone and len(json.loads(alone)) == 8

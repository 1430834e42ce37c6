from pathlib import Path

import pytest

from tbl_lsp.errors import TblError
from tbl_lsp.settings.project import Projects
from tbl_lsp.settings.project_edits import add_word, turn_off
from tbl_lsp.settings.schema import Settings, combine, parse_layer

HERE = Path("project")


def parsed(raw):
    warnings = []
    return parse_layer(raw, HERE, warnings.append), warnings


@pytest.mark.parametrize(
    "raw", [None, {}, [], {"model": None, "checks": None}, {"model": "", "checks": []}]
)
def test_nothing_means_defaults(raw):
    layer, warnings = parsed(raw)
    assert (combine(layer, {}), warnings) == (Settings(), [])


@pytest.mark.parametrize(
    ("raw", "warning"),
    [
        ({"exlude": []}, "unknown setting 'exlude'; did you mean 'exclude'?"),
        ({"checks": {"a_an": "off"}}, "unknown check 'a_an'; did you mean 'a-an'?"),
        ({"checks": {"a-an": "warn"}}, "a-an: unknown severity 'warn'; did you mean 'warning'?"),
        ({"coloured": ["nouns"]}, "unknown word class 'nouns'; did you mean 'noun'?"),
        ({"accept": "word"}, "'accept' must be a list of strings"),
        ({"inlays": "yes"}, "'inlays' must be true or false"),
        ({"checks": {"accept": []}}, "'accept' is a setting, not a check; move it above [checks]"),
        ({"model": 3}, "'model' must be a path"),
    ],
)
def test_a_mistake_gets_one_warning_and_the_rest_applies(raw, warning):
    layer, warnings = parsed({**raw, "comments": True})
    assert (warnings, layer["comments"]) == ([warning], True)


def test_the_project_wins_except_in_display():
    editor = {
        "checks": {"a-an": "error", "its-its": False},
        "accept": ["x"],
        "model": "e",
        "inlays": True,
    }
    project = {"checks": {"a-an": "hint"}, "accept": ["y"], "model": "p", "inlays": False}
    assert combine(parsed(editor)[0], parsed(project)[0]) == Settings(
        HERE / "p", {"a-an": "hint", "its-its": "off"}, accept=("x", "y"), inlays=True
    )


def test_the_nearest_file_with_our_settings_is_used(tmp_path):
    inner = tmp_path / "a" / "b"
    inner.mkdir(parents=True)
    (tmp_path / "pyproject.toml").write_text("[tool.tbl-lsp]\ncomments = true\n")
    (inner / "pyproject.toml").write_text("[tool.other\n")
    projects = Projects(pytest.fail)
    assert projects.nearest(inner) == (tmp_path / "pyproject.toml", {"comments": True})
    (tmp_path / "tbl-lsp.toml").write_bytes("inlays = true\r".encode("utf-16"))
    assert projects.nearest(inner) == (tmp_path / "tbl-lsp.toml", {"inlays": True})


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("tbl-lsp.toml", "# keep\ncomments = true\n"),
        ("tbl-lsp.toml", '\ufeff[checks] # keep\r\na-an = "error"\r\n'),
        ("tbl-lsp.toml", 'checks = { its-its = "off" } # keep\n'),
        ("tbl-lsp.toml", 'checks.its-its = "off" # keep\n'),
        ("pyproject.toml", "[tool.tbl-lsp] # keep\ncomments = true\n\n[tool.other]\nx = 1\n"),
        ("pyproject.toml", "[tool]\ntbl-lsp = { comments = true } # keep\n"),
    ],
)
def test_turning_a_check_off_keeps_the_rest_of_the_file(tmp_path, name, text):
    (tmp_path / name).write_bytes(text.encode())
    turn_off(tmp_path / name, "a-an")
    after = (tmp_path / name).read_bytes().decode()
    assert Projects(pytest.fail).nearest(tmp_path)[1]["checks"]["a-an"] == "off"
    assert ("# keep" in after, after[0], "\r\n" in after) == (True, text[0], "\r\n" in text)


def test_a_broken_file_is_not_overwritten(tmp_path):
    (tmp_path / "tbl-lsp.toml").write_text("checks = [")
    with pytest.raises(TblError, match=r"tbl-lsp\.toml: cannot add"):
        turn_off(tmp_path / "tbl-lsp.toml", "a-an")
    assert (tmp_path / "tbl-lsp.toml").read_text() == "checks = ["


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("tbl-lsp.toml", "# ours\n[checks]\na-an = 'off'\n"),
        ("tbl-lsp.toml", "# ours\nwords = [\n  'etcd',\n]\n"),
        ("pyproject.toml", "# ours\n[tool.tbl-lsp.checks]\na-an = 'off'\n\n[tool.other]\nx = 1\n"),
    ],
)
def test_a_word_is_added_once_and_the_rest_is_kept(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    before = Projects(pytest.fail).nearest(tmp_path)[1]
    for _ in range(2):
        add_word(tmp_path / name, "kubelet")
    after = Projects(pytest.fail).nearest(tmp_path)[1]
    assert after == {**before, "words": (*before.get("words", ()), "kubelet")}
    assert "# ours" in (tmp_path / name).read_text()

"""An edit of the settings makes exactly the intended change, whatever the file's layout."""

import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tbl_lsp.errors import TblError
from tbl_lsp.settings import project_edits
from tbl_lsp.settings.project_edits import accept_phrase, add_word, turn_off

RULE = '[[tool.tbl-lsp.patterns]]\nname = "p"\nmatch = "foo"\nmessage = "m"\n'
RUFF = "[tool.ruff]\nline-length = 99 # wide\nlimit = nan\n"


@pytest.mark.parametrize(
    "text",
    [
        f'[tool.tbl-lsp]\ndialect = "british"\n\n{RUFF}\n{RULE}',
        f'[tool.tbl-lsp]\nwords = [\n  "old", # why\n]\n{RUFF}\n{RULE}',
        f"{RULE}\n{RUFF}",
        f'[tool.tbl-lsp.checks]\na-an = "off"\n{RUFF}[tool.tbl-lsp.markup]\n',
        '[tool]\ntbl-lsp.dialect = "british"\nruff.line-length = 99\n',
        '[tool]\ntbl-lsp.checks.a-an = "off"\nruff.x = 1\ntbl-lsp.words = ["old"]\n',
        'tool.tbl-lsp.dialect = "british"\ntool.ruff.x = 1\n[project]\nname = "a"',
        '[tool]\ntbl-lsp = { dialect = "british" }\nruff = { x = 1 }\n',
    ],
)
def test_only_the_setting_changes(tmp_path, text):
    (path := tmp_path / "pyproject.toml").write_text(text)
    add_word(path, "widgit")
    turn_off(path, "spelling")
    wanted = tomllib.loads(text, parse_float=str)
    ours = wanted["tool"]["tbl-lsp"]
    ours.setdefault("words", []).append("widgit")
    ours.setdefault("checks", {})["spelling"] = "off"
    assert tomllib.loads(path.read_text(), parse_float=str) == wanted
    assert path.read_text().count("#") == text.count("#")


def test_a_letter_that_the_encoding_lacks_is_escaped(tmp_path):
    (path := tmp_path / "tbl-lsp.toml").write_bytes(b"# caf\xe9\r\n")
    accept_phrase(path, "a Łukasz")
    assert path.read_bytes().startswith(b"# caf\xe9\r\n")
    assert tomllib.loads(path.read_text("cp1252")) == {"accept": ["a Łukasz"]}


def test_a_wrong_result_is_never_written(tmp_path, monkeypatch):
    (path := tmp_path / "tbl-lsp.toml").write_text("comments = true\n")
    monkeypatch.setattr(project_edits, "_attempts", lambda *_: ['words = ["a"]', "["])
    with pytest.raises(TblError, match=r"tbl-lsp\.toml: cannot set words"):
        add_word(path, "a")
    assert path.read_text() == "comments = true\n"


def test_words_that_are_added_at_once_are_all_kept(tmp_path):
    path, words = tmp_path / "tbl-lsp.toml", [f"word{n}" for n in range(20)]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(add_word, [path] * 20, words))
    assert sorted(tomllib.loads(path.read_text())["words"]) == sorted(words)

"""`init`, and living beside other spelling tools."""

import tomllib

import pytest

from tests.support import assert_hints, flagged, write

LIST = "widgit\nrecieve\n"


@pytest.mark.parametrize(
    ("tool", "files", "expected"),
    [
        (
            "cspell",
            {
                "cspell.json": '{// ours\n"language": "en-GB,fr", "words": ["widgit", "!teh", "a//b",], "dictionaryDefinitions": [{"name": "x", "path": "./d/w.txt"}]}',
                "d/w.txt": LIST,
            },
            {"dialect": "british", "words": ["a//b", "widgit"], "word_files": ["d/w.txt"]},
        ),
        ("cspell", {"cspell.config.yaml": "language: en\nwords:\n  - widgit\n"}, {"words": ["widgit"]}),
        ("cspell", {"package.json": '{"cspell": {"ignoreWords": ["widgit"]}}'}, {"words": ["widgit"]}),
        (
            "codespell",
            {".codespellrc": "[codespell]\nignore-words-list = nd,\n  widgit\nignore-words = w.txt\n", "w.txt": LIST},
            {"words": ["nd", "widgit"], "word_files": ["w.txt"]},
        ),
        (
            "codespell",
            {"pyproject.toml": '[tool.codespell]\nbuiltin = "clear,en-GB_to_en-US"'},
            {"dialect": "american", "words": []},
        ),
        (
            "typos",
            {"_typos.toml": '[default]\nlocale = "en-us"\n[default.extend-words]\nwidgit = "widgit"\nteh = "the"'},
            {"dialect": "american", "words": ["widgit"]},
        ),
        (
            "Vale",
            {".vale.ini": "StylesPath = s\nVocab = Ours\n[*.md]\nBasedOnStyles = Vale", "s/config/vocabularies/Ours/accept.txt": LIST},
            {"words": [], "word_files": ["s/config/vocabularies/Ours/accept.txt"]},
        ),
        (
            "LTeX",
            {".vscode/settings.json": '{"ltex.language": "en-GB", "ltex.dictionary": {"en-GB": ["widgit", ":w.txt"], "de": ["Hund"]}}', ".vscode/w.txt": LIST},
            {"dialect": "british", "words": ["widgit"], "word_files": [".vscode/w.txt"]},
        ),
        (
            "Harper",
            {".harper-dictionary.txt": LIST, ".vscode/settings.json": '{"harper.dialect": "British"}'},
            {"dialect": "british", "words": [], "word_files": [".harper-dictionary.txt"]},
        ),
    ],
)  # fmt: skip
def test_it_brings_over_words_and_dialect(cli, tmp_path, tool, files, expected):
    write(tmp_path, files)
    assert flagged(cli, ".") == []  # the lists are skipped even before that
    status, out, err = cli("init")
    assert (status, err) == (0, "") and f"From {tool} (" in out
    assert tomllib.loads((tmp_path / "tbl-lsp.toml").read_text()) == expected
    assert cli("check", "-", stdin=b"It is fine.")[::2] == (0, "0 hints in 1 file.\n")


@pytest.mark.parametrize(
    "files", [{"tbl-lsp.toml": "# mine"}, {"pyproject.toml": "[tool.tbl-lsp]"}]
)
def test_it_overwrites_and_hides_no_settings(cli, tmp_path, files):
    write(tmp_path, files)
    assert cli("init").status == 2
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


def test_in_a_subfolder_it_extends_the_settings_above(cli, tmp_path, monkeypatch):
    write(tmp_path, {"tbl-lsp.toml": 'words = ["widgit"]', "sub/a.md": "The widgit works."})
    monkeypatch.chdir("sub")
    assert "extends" in cli("init").out and cli("check", "a.md").status == 0


def test_a_broken_file_and_a_disagreement_get_warnings(cli, tmp_path):
    write(
        tmp_path,
        {
            "cspell.json": "{",
            "cspell.yaml": "language: en-GB",
            "typos.toml": 'default.locale = "en-us"',
        },
    )
    status, _, err = cli("init")
    assert status == 0 and "cspell.json: cannot take" in err and "disagree" in err
    assert "dialect" not in (tmp_path / "tbl-lsp.toml").read_text()


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("markdown", "<!-- cSpell:disable -->\nWe recieve ⟦a⟧ egg.\n<!-- cspell: enable -->\nWe ⟦beleive⟧ it."),
        ("markdown", "<!-- cspell:ignore recieve -->\n\nWe recieve and ⟦beleive⟧ it."),
        ("markdown", "We ⟦beleive⟧ it. <!-- cspell:disable-next-line -->\nWe recieve it."),
        ("markdown", "<!-- vale off -->\nWe recieve a egg.\n<!-- vale on -->\nEat ⟦a⟧ egg."),
        ("markdown", "<!-- tbl-lsp: off -->\n<!-- vale on -->\nEat a egg."),
        ("markdown", "<!-- vale Ours.Rule = NO -->\nEat ⟦a⟧ egg."),
        ("restructuredtext", ".. vale off\n\nEat a egg.\n\n.. vale on\n\nEat ⟦a⟧ olive."),
        ("latex", "% LTeX: enabled=false\nEat a egg.\n% LTeX: enabled=true\nEat ⟦a⟧ olive."),
        ("python", "# We recieve it.  codespell:ignore\nx = 1\n# We ⟦beleive⟧ it.\n"),
        ("python", "# spellchecker:off\nx = 1  # We recieve it.\n# spellchecker:on\n# We ⟦beleive⟧ it.\n"),
        ("rust", "// Eat a egg. harper:ignore\nlet x = 1;\n// Eat ⟦a⟧ olive.\n"),
        ("plaintext", "Harper: off we go.\n\nSpellcheck: off by default, we ⟦beleive⟧."),
        ("plaintext", "We walked down the vale off the road, and ate ⟦a⟧ egg."),
    ],
)  # fmt: skip
def test_other_tools_comments_silence_us_too(language, marked):
    assert_hints(marked, language)

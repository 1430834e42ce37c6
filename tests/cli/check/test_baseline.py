import json

import pytest

from tests.support import DATA, write

BASELINE = "tbl-lsp-baseline.toml"
TEXT = "We like food. Today it is a egg on toast. They recieve it.\n"


@pytest.fixture
def shown(cli, tmp_path):
    """Starts with TEXT recorded. Returns the flagged words of a new text."""
    write(tmp_path, {"tbl-lsp.toml": "", "docs/a.md": TEXT})
    assert cli("check", "--write-baseline").status == 0

    def flagged(text, *words):
        write(tmp_path, {"docs/a.md": text})
        hints = json.loads(cli("check", "--format", "json", *words, "docs").out)
        return [text[hint["start"] : hint["end"] + 4] for hint in hints]

    return flagged


def test_it_writes_format_1_and_so_reads_it(shown, cli, tmp_path):
    assert (tmp_path / BASELINE).read_bytes() == (DATA / "baseline-v1.toml").read_bytes()
    assert cli("check", ".") == (0, "", "0 hints in 1 file. 2 more hidden by the baseline.\n")
    assert len(shown(TEXT, "--no-baseline")) == 2


@pytest.mark.parametrize(
    "text",
    [
        f"# Title\n\nNew text.\n\n{TEXT}",
        "> Today it is\r\n> a egg on\r\n> toast. They\r\n> recieve it.\r\n",
        "They recieve it. Then more.\n\nOn Monday there is a egg on rye.\n",
    ],
)
def test_old_hints_stay_hidden_through_moves_and_edits(shown, text):
    assert shown(text) == []


def test_a_new_mistake_shows_even_if_it_is_like_an_old_one(shown):
    assert shown(TEXT.replace("a egg", "a olive")) == ["a oli"]
    assert shown(f"So it is a egg again.\n\n{TEXT}") == ["a egg"]
    assert len(shown(f"{TEXT}\n{TEXT}".replace("recieve", "get"))) == 1


def test_fix_leaves_the_hidden_hints(shown, cli):
    text = f"{TEXT}\nEat a olive.\n"
    fixed = cli("check", "--fix", "--stdin-filename", "docs/a.md", stdin=text.encode()).out
    assert fixed == text.replace("a olive", "an olive")


def test_writing_again_drops_what_is_fixed_or_gone_and_keeps_the_rest(shown, cli, tmp_path):
    write(tmp_path, {"b.md": "Eat a olive.\n", "c.md": "Eat a apple.\n"})
    cli("check", "--write-baseline", "b.md", "c.md")
    (tmp_path / "c.md").unlink()
    write(tmp_path, {"docs/a.md": TEXT.replace("a egg", "an egg")})
    cli("check", "--write-baseline", "docs")
    saved = (tmp_path / BASELINE).read_text("utf-8")
    assert [word in saved for word in ("recieve", "olive", "egg", "apple")] == [1, 1, 0, 0]


def test_it_is_found_from_a_subfolder_and_as_people_save_it(shown, cli, tmp_path, monkeypatch):
    saved = (tmp_path / BASELINE).read_text("utf-8").replace("\n", "\r\n")
    write(tmp_path, {BASELINE: saved.encode("utf-16")})
    monkeypatch.chdir(tmp_path / "docs")
    assert cli("check", "a.md").status == 0


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        ("version = 2", "upgrade"),
        ("version = 1\n<<<<<<< ours\n", "merge conflict"),
        ("version = 1\n[files.a]\nx = ['y']", "⟦"),
        ("version = 1\nfiles.a = 3", "not a valid"),
        ("[", "not a valid"),
    ],
)
def test_a_bad_baseline_is_named_and_not_overwritten(shown, cli, tmp_path, saved, cause):
    write(tmp_path, {BASELINE: saved})
    for words in ((), ("--write-baseline",)):
        status, _, error = cli("check", ".", *words)
        assert (status, BASELINE in error, cause in error) == (2, True, True)
    assert (tmp_path / BASELINE).read_text() == saved


def test_the_server_follows_the_baseline(shown, client, tmp_path):
    client.initialize()
    client.open(uri := (tmp_path / "docs" / "a.md").as_uri(), f"Go to the the inn.\n\n{TEXT}")
    assert client.codes(uri) == ["repeated-word"]
    (tmp_path / BASELINE).unlink()
    client.notify("textDocument/didSave", {"textDocument": {"uri": uri}})
    assert len(client.codes(uri)) == 3


def test_writing_keeps_comments_and_the_hints_of_a_mistyped_rule(shown, cli, tmp_path):
    rule = '[[patterns]]\nname = "no-food"\nmatch = "{}food"\nmessage = "m"\n'
    write(tmp_path, {"tbl-lsp.toml": rule.format("")})
    cli("check", "--write-baseline")
    write(tmp_path, {BASELINE: (tmp_path / BASELINE).read_text("utf-8") + "# Why\n"})
    write(tmp_path, {"tbl-lsp.toml": rule.format("(")})
    cli("check", "--write-baseline")
    saved = (tmp_path / BASELINE).read_text("utf-8")
    assert "⟦food⟧" in saved and "# Why" in saved

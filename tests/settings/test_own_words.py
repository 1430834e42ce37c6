"""Word files, the personal dictionary and `extend`."""

import codecs
import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from tbl_lsp.settings.personal_dictionary import add_to_dictionary, dictionary_path
from tests.lsp_client import Client, span
from tests.server.support import URI, choose
from tests.support import DATA, write

TEXT = "The widgit will recieve a frobnicat.\n"


def slips(cli, name="a.md", *more):
    hints = json.loads(cli("check", "--format", "json", name, *more).out)
    return [TEXT[hint["start"] : hint["end"]] for hint in hints]


@pytest.fixture(autouse=True)
def own_folders(monkeypatch, tmp_path):
    for kind in ("CONFIG", "CACHE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path / kind))
    write(tmp_path, {"a.md": TEXT, "sub/a.md": TEXT})


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("w.txt", "# ours\nwidgit  # a part\n\n  other\n"),
        ("w.txt", codecs.BOM_UTF8 + b"widgit\r\nother"),
        ("w.txt", "widgit\r\ncafé\r\n".encode("utf-16")),
        ("w.txt", "café\rwidgit\r".encode("cp1252")),
        ("w.txt", "other, widgit\n!recieve\n"),
        ("accept.txt", "(?i)[Ww]idg(it|at)s?\n"),
        ("w.dic", "2\nwidgit/SM\tpo:noun\nother/recieve\n"),
        ("w.pws", "personal_ws-1.1 en 1\nwidgit\n"),
        ("en.utf-8.add", "widgit/=\nrecieve/!\n"),
    ],
)
def test_a_word_file_is_read_as_people_save_it(cli, tmp_path, name, content):
    assert slips(cli) == ["widgit", "recieve"]
    write(tmp_path, {name: content, "tbl-lsp.toml": f'word_files = ["{name}"]'})
    assert slips(cli) == ["recieve"] and "warning" not in cli("check", "a.md").err


def test_a_line_that_is_no_word_gets_a_warning_that_does_not_quote_it(cli, tmp_path):
    write(
        tmp_path, {"w.txt": "widgit\nkey=secret\na.*b\n", "tbl-lsp.toml": 'word_files = ["w.txt"]'}
    )
    err = cli("check", "a.md").err
    assert "w.txt:2: skipped this entry and 1 more" in err and "secret" not in err


def test_a_missing_word_file_is_an_error(cli, tmp_path):
    write(tmp_path, {"tbl-lsp.toml": 'word_files = ["gone.txt"]'})
    status, _, err = cli("check", "a.md")
    assert status == 2 and "gone.txt: cannot read" in err


@pytest.mark.parametrize(
    ("word", "is_odd"),
    [("words.txt", True), ("./list", True), ("[Kk]ube", True), ("foo.*", True), ("TCP/IP", False), ("C++", False), ("Node.js", False)],
)  # fmt: skip
def test_a_path_or_a_pattern_among_words_gets_a_warning(cli, tmp_path, word, is_odd):
    write(tmp_path, {"tbl-lsp.toml": f'words = ["{word}"]'})
    assert ("word_files" in cli("check", "a.md").err) == is_odd


@pytest.mark.parametrize("extend", ["true", '"../pyproject.toml"'])
def test_a_nested_file_builds_on_its_parent(cli, tmp_path, extend):
    parent = '[tool.tbl-lsp]\nwords = ["widgit"]\nsensitivity = "low"\n[[tool.tbl-lsp.patterns]]\nname = "no-will"\nmatch = "will"\nmessage = "No."\n'
    child = f'extend = {extend}\nwords = ["recieve"]\n[checks]\nno-will = "off"\n'
    write(tmp_path, {"pyproject.toml": parent, "sub/tbl-lsp.toml": child})
    assert slips(cli) == ["will", "recieve"]
    assert slips(cli, "sub/a.md") == slips(cli, "a.md", "--config", "sub/tbl-lsp.toml") == []
    assert "warning" not in cli("check", "sub/a.md").err


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({}, "no settings to extend"),
        ({"tbl-lsp.toml": "["}, "not valid TOML"),
        ({"tbl-lsp.toml": 'extend = "sub/tbl-lsp.toml"'}, "leads back"),
        ({"tbl-lsp.toml": 'extend = "gone.toml"'}, "gone.toml: cannot read"),
    ],
)
def test_a_parent_that_cannot_be_used_is_an_error(cli, tmp_path, files, cause):
    write(tmp_path, {"sub/tbl-lsp.toml": "extend = true", **files})
    status, _, err = cli("check", "sub/a.md")
    assert status == 2 and cause in err


def test_a_version_1_dictionary_is_used_by_check(cli):
    dictionary_path().parent.mkdir(parents=True)
    shutil.copy(DATA / "dictionary-v1.txt", dictionary_path())
    assert slips(cli) == ["recieve"]


def test_adding_keeps_the_dictionarys_encoding_and_line_ends():
    dictionary_path().parent.mkdir(parents=True)
    dictionary_path().write_bytes("one\r\ncafé".encode("utf-16"))
    for word in ("two", "one"):
        add_to_dictionary(word)
    assert dictionary_path().read_bytes() == "one\r\ncafé\r\ntwo\r\n".encode("utf-16")


def test_words_that_are_added_at_once_are_all_kept():
    words = [f"word{letter}" for letter in "abcdefghijklmnop"]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add_to_dictionary, words))
    assert sorted(dictionary_path().read_text().splitlines()[1:]) == words


def test_a_word_that_one_window_adds_reaches_another():
    with Client() as one, Client() as other:
        for client in (one, other):
            client.initialize()
            client.open(URI, TEXT)
            assert len(client.codes(URI)) == 2
        choose(one, URI, span(0, 5), "Add “widgit” to my dictionary")
        assert [len(client.codes(URI)) for client in (one, other)] == [1, 1]

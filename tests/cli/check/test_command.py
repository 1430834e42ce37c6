import json
import re
import subprocess
import sys
import unicodedata
from pathlib import PurePath

import pytest

from tbl_lsp.files import MAX_DOCUMENT_SIZE
from tbl_lsp.markup.formats import COMMIT, FORMATS, format_for_file
from tests.support import ROOT, flagged, write

WRONG = "The café isn't a inn.\n\nShe walk to the\nthe shop.\n"
RIGHT = "The café isn't an inn.\n\nShe walks to the\nshop.\n"
SAVED = {
    "utf-8": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.replace("'", "’").encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no-break spaces": lambda text: text.replace(" inn", "\u00a0inn").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "a stray byte": lambda text: text.encode() + b"\n\xff",
}


def test_json_has_the_promised_fields(cli):
    outcome = cli("check", "-", "--format", "json", stdin="🚲\r\nEat a egg.".encode())
    assert outcome.status == 1
    assert json.loads(outcome.out) == [
        {
            "path": "-",
            "code": "a-an",
            "message": "Use “an”: “egg” starts with a vowel sound.",
            "severity": "information",
            "line": 2,
            "column": 5,
            "start": 7,
            "end": 8,
            "replacements": ["an"],
        }
    ]


def test_text_shows_the_line_a_caret_and_the_fix_without_control_characters(cli):
    assert cli("check", "-", stdin="日本\t\x1b Eat a egg.".encode()).out.splitlines() == [
        "-:1:10: a-an: Use “an”: “egg” starts with a vowel sound.",
        "  1 | 日本 \ufffd Eat a egg.",
        "    |            ^ fix: an",
    ]


def test_github_format_escapes_file_names(cli, tmp_path):
    write(tmp_path, {"a,b%\n.txt": "Eat a egg.", "tbl-lsp.toml": 'checks.a-an = "error"'})
    assert cli("check", ".", "--format", "github").out == (
        "::error file=a%2Cb%25%0A.txt,line=1,col=5,endLine=1,endColumn=6,title=a-an"
        "::a,b%25%0A.txt:1:5: a-an Use “an”: “egg” starts with a vowel sound.\n"
    )


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("name", ["A.TXT", "A.MD"])
def test_files_get_the_same_hints_and_are_fixed_as_they_were_saved(cli, tmp_path, save, name):
    write(tmp_path, {name: save(WRONG)})
    (tmp_path / name).chmod(0o640)
    hints = json.loads(cli("check", ".", "--format", "json").out)
    assert [(h["line"], h["code"][:6]) for h in hints] == [
        (1, "a-an"),
        (3, "subjec"),
        (3, "repeat"),
    ]
    assert cli("check", "--fix", "--unsafe-fixes", name).status == 0
    assert (tmp_path / name).read_bytes() == save(RIGHT)
    assert (tmp_path / name).stat().st_mode & 0o777 == 0o640


def test_fix_leaves_ambiguous_hints_and_follows_links(cli, tmp_path):
    write(tmp_path, {"real.txt": "Eat a egg. She fed this dogs."})
    (tmp_path / "link.txt").symlink_to("real.txt")
    assert cli("check", "--fix", "link.txt").status == 1
    assert (tmp_path / "real.txt").read_text() == "Eat an egg. She fed this dogs."
    assert (tmp_path / "link.txt").is_symlink()


def test_diff_and_stdin_change_no_file(cli, tmp_path):
    write(tmp_path, {"a.txt": "Eat a egg.\n"})
    assert cli("check", "--diff", "a.txt")[:2] == (
        1,
        "--- a.txt\n+++ a.txt\n@@ -1 +1 @@\n-Eat a egg.\n+Eat an egg.\n",
    )
    assert (
        cli("check", "--fix", "--language", "rst", "-", stdin=b"a egg ``a egg``").out
        == "an egg ``a egg``"
    )
    assert (tmp_path / "a.txt").read_text() == "Eat a egg.\n"


def test_folders_honour_gitignore_exclusions_and_the_opt_in_for_code(cli, tmp_path):
    names = "a.md build/b.md doc/c.md doc/kept.md doc/d.txt old/e.md f.py g.json node_modules/h.md"
    write(tmp_path, dict.fromkeys(names.split(), "# Eat a egg."))
    ignores = {
        ".gitignore": "build/\n!\ndoc/*.md\n",
        "doc/.gitignore": "!kept.md\n",
        ".git/HEAD": "",
    }
    write(tmp_path, {**ignores, "tbl-lsp.toml": 'exclude = ["old"]'})
    assert flagged(cli, ".") == ["a.md", "doc/d.txt", "doc/kept.md"]
    assert flagged(cli, "doc") == ["doc/d.txt", "doc/kept.md"]
    assert "f.py" in flagged(cli, ".", "--comments")
    assert flagged(cli, "f.py", "build/b.md", "old/e.md") == ["f.py", "build/b.md"]


def test_bad_files_are_named_and_the_rest_are_checked(cli, tmp_path):
    large = b"a " * (MAX_DOCUMENT_SIZE // 2 + 1)
    write(
        tmp_path,
        {"a.md": b"\x89PNG\0\0\0\rIHDR", "big.md": large, "sub/tbl-lsp.toml": "=", "sub/b.md": ""},
    )
    write(tmp_path, {"z.md": "Eat a egg."})
    outcome = cli("check", ".", "gone.md")
    assert (outcome.status, "z.md:1:5" in outcome.out) == (2, True)
    for cause in (
        "a.md: a binary",
        "big.md: larger than the limit of 10 MB",
        "gone.md: cannot read",
        "not valid TOML",
    ):
        assert cause in outcome.err


def test_an_unknown_setting_warns_once(cli, tmp_path):
    write(
        tmp_path,
        {"tbl-lsp.toml": 'acept = []\nchecks.a-an = "off"', "a.md": "Eat a egg.", "b/c.md": ""},
    )
    outcome = cli("check", ".")
    assert (outcome.status, outcome.err.count("did you mean 'accept'")) == (0, 1)


def test_fix_leaves_files_that_may_not_be_prose(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["a.ini", "CMakeLists.txt"], "key: true\ntrue: 1"))
    assert flagged(cli, ".") == []
    outcome = cli("check", "--fix", "a.ini", "CMakeLists.txt")
    assert (outcome.status, outcome.err.count("may not be prose")) == (2, 2)
    assert (tmp_path / "a.ini").read_text() == "key: true\ntrue: 1"


def test_a_mistyped_directive_gets_a_warning(cli, tmp_path):
    write(tmp_path, {"a.md": "<!-- tbl-lsp: of -->\n<!-- tbl-lsp: ignore a_an -- why -->"})
    assert cli("check", "a.md", "./a.md").err.splitlines()[:-1] == [
        "tbl-lsp: warning: a.md:1: unknown directive 'of'; did you mean 'off'?",
        "tbl-lsp: warning: a.md:2: unknown check 'a_an'; did you mean 'a-an'?",
    ]


def test_check_never_imports_the_server_or_training():
    script = (
        "import sys; from tbl_lsp.cli.main import main; main(['check', '-']);"
        "print([m for m in sys.modules if m.startswith(('pygls', 'lsprot', 'tbl_lsp.training'))])"
    )
    run = subprocess.run([sys.executable, "-c", script], input=b"Fine.", capture_output=True)
    assert run.stdout == b"[]\n"


def test_a_folder_with_nothing_to_check_says_what_it_passed_over(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["a.docx", "b.docx", "c.py"], "Eat a egg."))
    outcome = cli("check", ".")
    assert outcome.status == 0
    assert "Passed over: .docx (2), .py without --comments (1)" in outcome.err


@pytest.mark.parametrize(
    "name", ["A.scala", "a.svelte", "a.ini", "Makefile", "requirements/base.txt", "run"]
)
def test_named_source_code_is_not_prose(cli, tmp_path, name):
    write(tmp_path, {name: "#!/bin/x\n" * (name == "run") + "Eat a egg.", "NOTES": "Eat a egg."})
    outcome = cli("check", name)
    assert (outcome.status, f"{name}: skipped" in outcome.err) == (0, True)
    assert flagged(cli, "NOTES", name) == ["NOTES"]
    assert flagged(cli, "--language", "text", name) == [name]


def test_a_file_whose_name_starts_with_a_dash_is_checked(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["-x.md", "--model=y.md"], "Eat a egg."))
    assert (
        cli("check", "--fix", "-x.md", "--model=y.md").err
        == "Applied 2 fixes. 0 hints in 2 files.\n"
    )


def test_the_hook_and_the_command_agree_on_what_is_prose():
    hook = (ROOT / ".pre-commit-hooks.yaml").read_text()
    files, exclude = (re.search(f"{key}: '(.*)'", hook)[1] for key in ("files", "exclude"))
    names = [f"doc/a{name}" for f in FORMATS if f is not COMMIT for name in f.file_names]
    names += "README gen-readme go A.MD requirements/base.txt dev-requirements.txt CMakeLists.txt a.json".split()
    for name in names:
        format = format_for_file(PurePath(name))
        is_hooked = bool(re.search(files, name)) and not re.search(exclude, name)
        assert (name, is_hooked) == (name, bool(format and not format.is_code))


@pytest.mark.parametrize(("least", "status"), [("error", 0), ("warning", 1), ("hint", 1)])
def test_fail_on_decides_only_the_exit_code(cli, tmp_path, least, status):
    write(tmp_path, {"a.md": "Eat a egg.", "tbl-lsp.toml": 'checks.a-an = "warning"'})
    outcome = cli("check", ".", "--fail-on", least)
    assert (outcome.status, "a-an" in outcome.out) == (status, True)


def test_a_named_settings_file_replaces_the_nearest(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["a.md", "ci/b.md"], "Eat a egg."))
    write(
        tmp_path, {"tbl-lsp.toml": "checks.a-an = false", "ci/strict.toml": 'exclude = ["/b.md"]'}
    )
    assert flagged(cli, ".", "--config", "ci/strict.toml") == ["a.md"]
    assert cli("check", ".", "--config", "gone.toml")[::2] == (
        2,
        "tbl-lsp: gone.toml: cannot read: No such file or directory\n",
    )


def test_stdin_takes_a_files_name_format_and_settings(cli, tmp_path):
    write(tmp_path, {"doc/tbl-lsp.toml": 'checks.a-an = "error"\nexclude = ["old.tex"]'})
    text = b"Eat a egg. % Eat a egg."
    outcome = cli("check", "-", "--stdin-filename", "doc/a.tex", "--format", "json", stdin=text)
    assert [(h["path"], h["severity"]) for h in json.loads(outcome.out)] == [("doc/a.tex", "error")]
    for name, out in (("doc/a.tex", "Eat an egg. % Eat a egg."), ("doc/old.tex", text.decode())):
        assert cli("check", "--fix", "--stdin-filename", name, stdin=text)[:2] == (0, out)
    assert not (tmp_path / "doc" / "a.tex").exists()

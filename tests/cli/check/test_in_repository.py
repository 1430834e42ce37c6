"""`check` in a repository."""

import os
import subprocess
import sys
from pathlib import PureWindowsPath
from unittest.mock import Mock

import pytest

from tbl_lsp.cli import terminal
from tbl_lsp.cli.check import diffs
from tests.support import assert_hints, flagged, write

WRONG = "Eat a egg.\n"


@pytest.mark.parametrize("has_git", [True, False])
@pytest.mark.parametrize(
    ("patterns", "expected"),
    [
        ("*\n!*/\n!*.md\n", "a.md doc/b.md doc/deep/d.md"),
        ("doc/\n!doc/b.md\n", "a.md"),
        ("doc/*\n!doc/deep\n", "a.md doc/deep/d.md"),
        ("/*.md\n**/deep/\n", "doc/b.md doc/c.txt"),
        ("b.md/\n*.txt  \n", "a.md doc/b.md doc/deep/d.md"),
    ],
)
def test_patterns_mean_what_they_do_to_git(
    cli, git, tmp_path, monkeypatch, has_git, patterns, expected
):
    write(tmp_path, dict.fromkeys(["a.md", "doc/b.md", "doc/c.txt", "doc/deep/d.md"], WRONG))
    write(tmp_path, {".gitignore": patterns})
    if not has_git:
        monkeypatch.setenv("PATH", "")
    assert flagged(cli, ".") == expected.split()
    assert flagged(cli, "doc") == [name for name in expected.split() if "/" in name]


def test_tracked_files_count_and_global_excludes_hold(cli, git, tmp_path):
    names = [
        "build/kept.md",
        "build/made.md",
        "notes.md",
        ":(odd).md",
        "inner/notes.txt",
        "inner/x.md",
    ]
    write(tmp_path, dict.fromkeys(names, WRONG))
    write(
        tmp_path, {".gitignore": "build/\n*.txt\n", "mine": "notes.md", "inner/.gitignore": "x.md"}
    )
    git("config", "--global", "core.excludesFile", str(tmp_path / "mine"))
    git("add", "-f", "build/kept.md")
    git("init", "inner")
    assert flagged(cli, ".") == [":(odd).md", "build/kept.md", "inner/notes.txt"]


@pytest.fixture
def hostile(git, tmp_path):
    """A repository whose config names a program wherever it can. The program leaves a mark."""
    write(tmp_path, {"a.md": "Fine.\n", "b.md": "Good.\n", ".gitattributes": "* filter=x diff=x\n"})
    git("add", ".")
    git("commit", "-m", "Start")
    git("mv", "b.md", "c.md")
    program = tmp_path / ".git" / "hooks" / "post-index-change"
    program.write_text(f"#!/bin/sh\ntouch '{tmp_path}/ran'\n")
    program.chmod(0o755)
    for key in "core.fsmonitor core.pager diff.external diff.x.textconv diff.x.command filter.x.clean filter.x.smudge".split():
        git("config", key, str(program))
    write(tmp_path, {"a.md": f"Fine.\n\n{WRONG}"})
    return tmp_path / "ran"


def test_no_program_that_the_repository_names_is_run(cli, hostile):
    assert flagged(cli, ".") == flagged(cli, ".", "--changed-since", "HEAD") == ["a.md"]
    assert not hostile.exists()


def test_only_changed_lines_are_reported_and_fixed(cli, git, tmp_path):
    write(tmp_path, dict.fromkeys(["a.md", "same.md", "old.md", "theirs.md"], f"{WRONG}\nFine.\n"))
    git("add", ".")
    git("commit", "-m", "Start")
    git("branch", "ours")
    write(tmp_path, {"theirs.md": "Eat an egg.\n"})
    git("commit", "-am", "Move on")
    git("switch", "ours")
    git("mv", "old.md", "moved.md")
    write(
        tmp_path,
        {"a.md": f"Go to the\r\nthe inn.\r\n\r\n{WRONG}\nEat a fig, a olive.\n", "new.md": WRONG},
    )
    assert flagged(cli, ".", "--changed-since", "main") == ["a.md", "a.md", "new.md"]
    assert cli("check", ".", "--changed-since", "main", "--fix").status == 0
    assert (tmp_path / "a.md").read_text() == f"Go to the\ninn.\n\n{WRONG}\nEat a fig, an olive.\n"


@pytest.mark.parametrize("ref", ["nowhere", "--output=x", ""])
def test_a_bad_ref_is_an_error(cli, git, tmp_path, ref):
    write(tmp_path, {"a.md": WRONG, "b.md": WRONG})
    outcome = cli("check", ".", f"--changed-since={ref}")
    assert (outcome.status, outcome.err.count("has no such commit")) == (2, 1)


def test_changed_since_needs_a_repository(cli, tmp_path):
    write(tmp_path, {"a.md": WRONG})
    outcome = cli("check", ".", "--changed-since", "HEAD")
    assert (outcome.status, "needs a git repository" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    "marked",
    [
        "fixup! Add a egg\n",
        "squash! Add a egg\n\nEat ⟦a⟧ olive too.\n",
        'Revert "Add a egg"\n\nThis reverts commit 1a2b3c4d.\n',
        "Add it\n\n- Use '-' as the bullet.\n- Eat ⟦a⟧ egg.\n",
        "Revert ⟦a⟧ old change\n",
        "Add ⟦a⟧ egg\n\n; Eat a egg. Lines starting\n; with ';' will be ignored.\n",
        "Add ⟦a⟧ egg\n\n// Eat a egg.\n// ------------ >8 ------------\nEat a egg.\n",
    ],
)
def test_only_the_new_prose_of_a_commit_message_is_checked(marked):
    assert_hints(marked, "git-commit")


def test_the_repository_says_what_starts_a_comment(cli, git, tmp_path):
    write(tmp_path, {".git/COMMIT_EDITMSG": f"Add an egg\n\n; {WRONG}"})
    assert cli("check", "--language", "git-commit", ".git/COMMIT_EDITMSG").status == 1
    git("config", "core.commentChar", ";")
    assert cli("check", "--language", "git-commit", ".git/COMMIT_EDITMSG").status == 0


def as_on_windows(folder, *words):
    script = "import sys; sys.stdout.reconfigure(newline='\\r\\n'); from tbl_lsp.cli.main import main; main()"
    return subprocess.run(
        [sys.executable, "-c", script, *words], cwd=folder, capture_output=True
    ).stdout


@pytest.mark.parametrize(
    "saved", [b"Eat %s egg.\r\nGo.\r\n", b"Eat %s egg.\n", b"\xef\xbb\xbfEat %s egg."]
)
def test_git_applies_a_diff_where_stdout_translates_line_ends(git, tmp_path, saved):
    write(tmp_path, {"a.md": saved % b"a"})
    write(tmp_path, {"patch": as_on_windows(tmp_path, "check", "--diff", "a.md")})
    git("apply", "-p0", "patch")
    assert (tmp_path / "a.md").read_bytes() == saved % b"an"


def test_conllu_has_lf_and_composed_accents(tmp_path):
    write(tmp_path, {"a.txt": "The cafe\u0301 shut.\r\n"})
    output = as_on_windows(tmp_path, "tag", "--format", "conllu", "a.txt").decode()
    assert (output.count("café"), "\r" in output, "\u0301" in output) == (2, False, False)


def test_a_deleted_line_can_cause_a_hint(cli, git, tmp_path):
    write(tmp_path, {"a.md": f"Go to the\nbig\nthe shop.\n\n{WRONG}"})
    git("add", ".")
    git("commit", "-m", "Start")
    write(tmp_path, {"a.md": f"Go to the\nthe shop.\n\n{WRONG}"})
    assert flagged(cli, ".", "--changed-since", "HEAD") == ["a.md"]


def test_a_submodule_is_compared_with_the_commit_that_was_held(cli, git, tmp_path):
    write(tmp_path, {"sub/a.md": WRONG})
    for words in ("init sub", "-C sub add .", "-C sub commit -m Start", "submodule add ./sub sub"):
        git(*words.split())
    git("submodule", "absorbgitdirs")
    git("commit", "-m", "Start")
    git("tag", "v1")
    write(tmp_path, {"sub/a.md": f"{WRONG}\nEat a olive.\n"})
    assert flagged(cli, ".", "--changed-since", "v1") == ["sub/a.md"]


@pytest.mark.parametrize(
    "name", ["./docs/a b.md", "docs/../docs/a b.md", "{}/docs/a b.md", "./docs"]
)
def test_git_applies_a_diff_however_the_file_was_named(cli, git, tmp_path, name):
    write(tmp_path, {"docs/a b.md": f"{WRONG}\n" + "Fine.\n" * 9 + f"\n{WRONG}"})
    write(tmp_path, {"patch": cli("check", "--diff", name.format(tmp_path)).out})
    git("apply", "-p0", "patch")
    assert (tmp_path / "docs" / "a b.md").read_text().count("an egg") == 2


@pytest.mark.skipif(os.name != "posix", reason="needs links, and names with any character")
def test_git_applies_a_diff_for_a_link_and_for_an_odd_name(cli, git, tmp_path):
    write(tmp_path, {"a\tb.md": WRONG, "real.md": WRONG})
    (tmp_path / "link.md").symlink_to("real.md")
    write(tmp_path, {"patch": cli("check", "--diff", "a\tb.md", "link.md").out})
    git("apply", "-p0", "patch")
    assert cli("check", ".").status == 0


def test_a_diff_has_forward_slashes_on_windows(monkeypatch):
    monkeypatch.setattr(diffs, "PurePath", PureWindowsPath)
    assert next(diffs.as_diff(".\\docs\\a.md", "a\n", "b\n")) == "--- docs/a.md\n"


@pytest.mark.parametrize("can_be_enabled", [True, False])
def test_a_windows_console_gets_escapes_only_once_it_takes_them(monkeypatch, can_be_enabled):
    monkeypatch.setitem(
        sys.modules, "colorama.winterm", Mock(enable_vt_processing=lambda _: can_be_enabled)
    )
    monkeypatch.setattr(terminal, "sys", Mock(platform="win32"))
    monkeypatch.setattr(terminal, "os", Mock(environ={}))
    assert ("\x1b" in terminal.styled("a", "bold")) == can_be_enabled

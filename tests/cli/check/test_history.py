"""`--changed-since` in the states that real repositories are in."""

import json
import os

import pytest

from tests.support import flagged, write

WRONG = "Eat a egg.\n"


@pytest.fixture
def branched(git, tmp_path):
    """`ours` changes a.md, and since then `main` has corrected b.md and added m.md."""
    write(tmp_path, {"a.md": f"{WRONG}\nFine.\n", "b.md": WRONG})
    git("add", ".")
    git("commit", "-m", "Start")
    git("switch", "-c", "ours")
    write(tmp_path, {"a.md": f"{WRONG}\nFine.\n\nEat a olive.\n"})
    git("commit", "-am", "Ours")
    git("switch", "main")
    write(tmp_path, {"b.md": "Eat an egg.\n", "m.md": WRONG})
    git("add", ".")
    git("commit", "-m", "Theirs")
    git("switch", "ours")


@pytest.fixture
def clone(branched, git, tmp_path, monkeypatch):
    def make(*options):
        git("config", "uploadpack.allowFilter", "true")
        git("clone", "--no-single-branch", *options, tmp_path.as_uri(), "clone")
        monkeypatch.chdir(tmp_path / "clone")

    return make


def test_a_shallow_clone_without_the_branch_point_is_an_error(cli, clone, tmp_path):
    clone("--depth=1")
    status, _, error = cli("check", "--fix", "--changed-since", "origin/main", ".")
    assert (status, "shallow" in error) == (2, True)
    assert (tmp_path / "clone" / "b.md").read_text() == WRONG
    assert cli("check", "--changed-since", "HEAD", ".").status == 0


def test_a_shallow_clone_with_enough_history_works(cli, clone):
    clone("--depth=2")
    assert flagged(cli, "--changed-since", "origin/main", ".") == ["a.md"]


def test_a_partial_clone_says_how_to_fetch_what_it_lacks(cli, clone, git, monkeypatch):
    monkeypatch.delenv("GIT_NO_LAZY_FETCH", raising=False)
    clone("--filter=blob:none")
    status, _, error = cli("check", "--changed-since", "origin/main", ".")
    assert (status, error.count("partial clone")) == (2, 1)
    git("-C", "clone", *error.split("`")[1].split()[1:])
    assert flagged(cli, "--changed-since", "origin/main", ".") == ["a.md"]


def test_lines_that_a_merge_brings_in_are_not_ours(cli, branched, git):
    git("merge", "--no-commit", "main")
    assert flagged(cli, "--changed-since", "main", ".") == ["a.md"]


def test_a_filtered_file_is_unchanged_or_unknown_but_never_new(cli, git, tmp_path):
    git("config", "filter.b.clean", "base64")
    write(tmp_path, {".gitattributes": "*.md filter=b\n", "a.md": WRONG})
    git("add", ".")
    git("commit", "-m", "Start")
    assert cli("check", "--changed-since", "HEAD", ".").status == 0
    write(tmp_path, {"a.md": f"{WRONG}\nMore.\n"})
    status, _, error = cli("check", "--fix", "--changed-since", "HEAD", ".")
    assert (status, "filter 'b'" in error) == (2, True)
    assert (tmp_path / "a.md").read_text().startswith(WRONG)


def test_a_name_with_decomposed_accents_is_the_same_file(cli, git, tmp_path):
    write(tmp_path, {"caf\xe9.md": WRONG})
    git("add", ".")
    git("commit", "-m", "Start")
    os.rename(tmp_path / "caf\xe9.md", tmp_path / "cafe\u0301.md")
    assert cli("check", "--changed-since", "HEAD", ".").status == 0


def test_a_notebook_with_large_plots_is_checked(cli, git, tmp_path):
    def notebook(*lines):
        plot = {"output_type": "display_data", "data": {"image/png": "A" * 10_500_000}}
        cells = [{"cell_type": "markdown", "source": [line]} for line in lines]
        return json.dumps({"cells": [*cells, {"cell_type": "code", "outputs": [plot]}]}, indent=1)

    write(tmp_path, {"a.ipynb": notebook(WRONG)})
    git("add", ".")
    git("commit", "-m", "Start")
    write(tmp_path, {"a.ipynb": notebook(WRONG, "Eat a olive.")})
    assert flagged(cli, "--changed-since", "HEAD", ".") == ["a.ipynb"]

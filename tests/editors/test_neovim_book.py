import json
import subprocess

import pytest

from tests.editors.support import environment
from tests.editors.test_neovim import NVIM
from tests.server.support import BOOK
from tests.support import ROOT


@pytest.mark.skipif(not NVIM, reason="needs Neovim 0.11, which the test extra installs")
def test_a_books_hints_follow_the_cursor_and_only_grow(tmp_path):
    (tmp_path / "book.md").write_text(BOOK)
    script, plugin = ROOT / "tests" / "editors" / "neovim_book.lua", ROOT / "editors" / "neovim"
    run = subprocess.run(
        [NVIM, "--clean", "--headless", "-l", script, plugin],
        cwd=tmp_path,
        env=environment(tmp_path),
        capture_output=True,
    )
    assert run.returncode == 0, run.stderr.decode()
    seen = json.loads(run.stdout)
    # Checking in order from either place would find 2,000 hints before it reached the other.
    assert seen["at_middle"] < seen["at_start"] < 2000
    assert seen["counts"] == sorted(seen["counts"])
    assert (seen["progress"][0], seen["progress"][-1]) == ("begin", "end")

"""The encoder as users get it: a package outside the checkout, a download, and a real editor."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.editors.test_neovim import NVIM
from tests.support import ROOT

pytestmark = [
    pytest.mark.encoder,
    pytest.mark.skipif(not NVIM, reason="needs Neovim 0.11, which the test extra installs"),
    pytest.mark.skipif(
        not (os.environ.get("CI") and shutil.which("uv")),
        reason="downloads 400 MB; set CI=1 and put uv on PATH",
    ),
]


def test_neovim_installs_it_and_fixes_an_article_that_the_plain_install_misses(tmp_path):
    scripts = tmp_path / "env" / "bin"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", scripts.parent], check=True)
    install = ["uv", "pip", "install", "-q", "--python", scripts / "python", f"{ROOT}[encoder]"]
    subprocess.run(install, check=True)
    assert not list(scripts.parent.glob("lib/*/site-packages/torch"))
    (tmp_path / "notes.md").write_text("Eat a egg.\n\nThis is final part of the guide.\n")
    script, plugin = ROOT / "tests" / "editors" / "neovim_encoder.lua", ROOT / "editors" / "neovim"
    own = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}", "HOME": str(tmp_path)}
    run = subprocess.run(
        [NVIM, "--clean", "--headless", "-l", script, plugin],
        cwd=tmp_path,
        env={k: v for k, v in os.environ.items() if not k.startswith("XDG_")} | own,
        capture_output=True,
    )
    assert run.returncode == 0, run.stderr.decode()
    seen = json.loads(run.stdout)
    assert (seen["plain"], seen["with_encoder"]) == (["a-an"], ["a-an", "missing-article"])
    assert seen["fixed"] == "This is the final part of the guide."
    assert ":TblLspInstallEncoder" in seen["health_before"] and "OK Encoder" in seen["health_after"]
    assert any(message.startswith("Downloading") for message in seen["messages"])
    for folder in ("env", ".local"):
        shutil.rmtree(tmp_path / folder)

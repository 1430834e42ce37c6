"""The package as users get it. These tests download the dependencies."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.lsp_client import Client
from tests.support import ROOT

pytestmark = pytest.mark.skipif(
    not os.environ.get("CI"), reason="installs from the network; set CI=1"
)


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_installs_outside_the_checkout_and_serves(tmp_path, source):
    requirement = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT, cwd=tmp_path)
        [requirement] = tmp_path.glob("*.whl")
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    scripts = tmp_path / "env" / "bin"
    run(scripts / "pip", "install", "--quiet", requirement, cwd=tmp_path)
    with Client([scripts / "tbl-lsp"], cwd=tmp_path) as client:
        client.initialize()
        client.open("untitled:a", "We didn't trust a old map. You may want restart the server.")
        assert client.codes("untitled:a") == ["a-an", "missing-word"]
        assert client.hover("untitled:a", 0, 11).startswith("VERB")
    assert "Wrote" in run(
        scripts / "tbl-train", ROOT / "tests/data/tiny.conllu", "-o", "m.json", cwd=tmp_path
    )
    shutil.rmtree(tmp_path / "env")

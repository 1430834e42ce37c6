"""The hooks, run by the real pre-commit."""

import os
import subprocess
import sys

import yaml

from tests.support import ROOT, write


def test_one_run_takes_all_the_files_and_a_commit_message_has_its_own_hook(git, tmp_path):
    def pre_commit(*words):
        path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
        environment = os.environ | {
            "PATH": path,
            "PRE_COMMIT_HOME": str(tmp_path / ".git" / "home"),
        }
        command = [sys.executable, "-m", "pre_commit", *words]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    manifest = ROOT / ".pre-commit-hooks.yaml"
    # With this language, pre-commit uses the installed package instead of installing another.
    hooks = [hook | {"language": "system"} for hook in yaml.safe_load(manifest.read_text())]
    config = yaml.safe_dump({"repos": [{"repo": "local", "hooks": hooks}]})
    write(tmp_path, {f"{n}.md": "Eat a egg.\n" for n in range(12)})
    write(tmp_path, {".pre-commit-config.yaml": config, ".git/COMMIT_EDITMSG": "Add a egg\n"})
    git("add", ".")
    assert pre_commit("validate-manifest", manifest).stdout == ""
    assert "12 hints in 12 files." in pre_commit("run", "--all-files").stdout
    stage = "--hook-stage", "commit-msg", "--commit-msg-filename", ".git/COMMIT_EDITMSG"
    assert pre_commit("run", *stage).stdout.count("a-an") == 1

"""The steps of action.yml. Inputs come in environment variables, so that no shell reads them."""

import hashlib
import os
import shlex
import subprocess
import sys
import venv
from pathlib import Path

SOURCE = Path(__file__).parents[1]


def _folder() -> Path:
    return Path(os.environ["RUNNER_TEMP"], "tbl-lsp")


def _wants_encoder() -> bool:
    if (value := os.environ["ENCODER"].lower()) not in ("true", "false"):
        raise SystemExit('tbl-lsp: the input `encoder` must be "true" or "false"')
    return value == "true"


def _run(module: str, *words: str) -> int:
    python = _folder() / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"
    environment = os.environ | {"TBL_LSP_DATA_HOME": str(_folder() / "data")}
    # -I keeps a module in the checked repository from standing in for ours.
    return subprocess.run([python, "-I", "-m", module, *words], env=environment).returncode


def describe() -> int:
    """An environment holds the paths of its folder and its Python, so the key has those too."""
    digest = hashlib.sha256(
        repr((sys.version, sys.executable, _folder(), _wants_encoder())).encode()
    )
    for path in sorted([SOURCE / "pyproject.toml", *(SOURCE / "tbl_lsp").rglob("*")]):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(path.read_bytes())
    with open(os.environ["GITHUB_OUTPUT"], "a", encoding="utf-8") as output:
        print(f"folder={_folder()}", f"key=tbl-lsp-{digest.hexdigest()}", sep="\n", file=output)
    return 0


def install() -> int:
    venv.create(_folder() / "venv", clear=True, with_pip=True)
    package = f"{SOURCE}[encoder]" if _wants_encoder() else str(SOURCE)
    status = _run("pip", "install", "--quiet", "--disable-pip-version-check", package)
    return status or (_run("tbl_lsp", "encoder", "install") if _wants_encoder() else 0)


def check() -> int:
    paths = [line.strip() for line in os.environ["PATHS"].splitlines() if line.strip()]
    try:
        options = shlex.split(os.environ["ARGS"])
    except ValueError as error:
        raise SystemExit(f"tbl-lsp: the input `args` is not valid: {error}") from None
    return _run("tbl_lsp", "check", "--format", "github", *options, "--", *paths or ".")


if __name__ == "__main__":
    sys.exit({"describe": describe, "install": install, "check": check}[sys.argv[1]]())

"""The `encoder` command: installs, describes or removes the optional second reader."""

import argparse
import json
from pathlib import Path

from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import printable
from tbl_lsp.encoder_setup import download, installing, store
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder import adapter as adapters

_DOWNLOAD = f"{download.BASE_SIZE // 10**6} MB"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    install = actions.add_parser("install", help=f"download the model ({_DOWNLOAD}) and set it up")
    install.add_argument(
        "--from",
        dest="base",
        type=Path,
        metavar="FOLDER",
        help=f"download nothing, and take the files of {download.BASE_NAME} from this folder",
    )
    install.add_argument("--adapter", type=Path, metavar="FILE", help="one from train-encoder")
    install.set_defaults(action=_install)
    status = actions.add_parser("status", help="say whether it is ready; exits with 1 if not")
    status.add_argument("--format", choices=["text", "json"], default="text")
    status.set_defaults(action=_status)
    actions.add_parser("remove", help="delete it").set_defaults(action=_remove)


def run(arguments: argparse.Namespace) -> int:
    status: int = arguments.action(arguments)
    return status


def _install(arguments: argparse.Namespace) -> int:
    store.require_libraries()
    adapter = adapters.read_adapter(arguments.adapter or adapters.BUNDLED_ADAPTER)
    if not arguments.adapter and _has_bundled_adapter():
        print("The encoder is already installed.")
        return 0
    if not arguments.base:
        print(f"Getting {download.BASE_NAME} ({_DOWNLOAD}).", flush=True)
    installing.install(adapter, arguments.adapter, arguments.base, show_stage)
    print(printable(f"Installed the encoder in {store.store_folder()}."))
    return 0


def _has_bundled_adapter() -> bool:
    try:
        return not (store.load_installed().folder / store.OWN_ADAPTER).exists()
    except TblError:
        return False


def _state() -> tuple[str, str]:
    try:
        encoder = store.load_installed()
    except TblError as error:
        if not store.has_libraries():
            return "no-libraries", store.NO_LIBRARIES
        return "unusable" if store.is_installed() else "absent", str(error)
    size = sum(path.stat().st_size for path in encoder.folder.iterdir()) // 10**6
    own = ", with your own adapter" * (encoder.folder / store.OWN_ADAPTER).exists()
    return "ready", f"the encoder is ready in {store.store_folder()} ({size} MB){own}"


def _status(arguments: argparse.Namespace) -> int:
    state, message = _state()
    if arguments.format == "json":
        print(json.dumps({"state": state, "message": message}))
    else:
        print(printable(message[0].upper() + message[1:] if message.startswith("the") else message))
    return int(state != "ready")


def _remove(arguments: argparse.Namespace) -> int:
    print("Removed the encoder." if installing.remove() else "The encoder is not installed.")
    return 0

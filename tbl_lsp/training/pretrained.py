"""Loads a pretrained encoder for training. PyTorch and transformers come in the `train` extra."""

import hashlib
import logging
import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason


def require_train_extra(purpose: str) -> None:
    if not all(map(find_spec, ("torch", "transformers"))):
        raise TblError(
            f"{purpose} needs PyTorch and transformers. In a clone of tbl-lsp, run: "
            "pip install '.[train]'"
        )


def identity_of(name: str) -> str:
    """Return a Hugging Face name as it is, and for a folder, a checksum of its files."""
    if not os.path.isdir(name):
        return name
    digest = hashlib.sha256()
    try:
        for path in sorted(filter(Path.is_file, Path(name).iterdir())):
            with path.open("rb") as file:
                digest.update(hashlib.file_digest(file, "sha256").digest())
    except OSError as error:
        raise TblError(f"{name}: cannot read: {reason(error)}") from None
    return digest.hexdigest()


def load_pretrained(name: str, kind: str = "AutoModel") -> tuple[Any, Any]:
    """Return the model and its tokenizer. A name that is not a folder is downloaded."""
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    import torch
    import transformers

    transformers.logging.set_verbosity(logging.ERROR)
    try:
        load = getattr(transformers, kind).from_pretrained
        model = load(name, trust_remote_code=False, dtype=torch.float32)
        tokenizer = transformers.AutoTokenizer.from_pretrained(name, trust_remote_code=False)
    except Exception as error:  # each library and file format has errors of its own
        cause = str(error).strip().partition("\n")[0]
        raise TblError(
            f"{name}: cannot load it as a folder or as a Hugging Face model: {cause}"
        ) from None
    if model.config.is_encoder_decoder:
        raise TblError(f"{name}: it has a decoder; name an encoder such as FacebookAI/roberta-base")
    if len(tokenizer) <= len(tokenizer.all_special_tokens):
        raise TblError(f"{name}: its tokenizer's files are missing")
    return model, tokenizer

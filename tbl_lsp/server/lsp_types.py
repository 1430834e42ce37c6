"""Loads the protocol's several hundred classes, which is the largest part of start-up."""

from functools import partial
from importlib import import_module

import attrs


def load_lsp_types() -> None:
    """Leave out the generated methods that a server never calls, which halves the time.

    In this process, LSP objects then compare by identity, except positions and ranges.
    """
    define = attrs.define
    unused = dict.fromkeys(["slots", "repr", "eq", "match_args"], False)
    vars(attrs)["define"] = partial(define, on_setattr=attrs.setters.NO_OP, **unused)
    try:
        import_module("lsprotocol.types")
    finally:
        vars(attrs)["define"] = define

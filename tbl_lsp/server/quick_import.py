"""Imports lsprotocol in two thirds of the usual time. It is the largest part of starting."""

from functools import partial
from importlib import import_module

import attrs


def import_protocol_types() -> None:
    """Compiling a `__repr__` for each of its 550 classes is slow, and we print none of them."""
    usual = attrs.define
    attrs.define = partial(usual, repr=False)
    try:
        import_module("lsprotocol.types")
    finally:
        attrs.define = usual

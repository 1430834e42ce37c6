"""Imports lsprotocol without building its 550 attrs classes, which takes a fifth of the start.

An editor uses few of them, so each is built when it is first needed.
"""

import sys
from importlib import import_module
from typing import Any

import attrs


def _build(cls: Any) -> None:
    del cls.__attrs_attrs__, cls.__init__
    attrs.define(cls, slots=False)  # with slots, attrs would make a new class
    attrs.resolve_types(cls, import_module("lsprotocol.types").ALL_TYPES_MAP, {})


class _UnbuiltFields:
    """Stands in for a class's fields, which attrs and cattrs read before they do anything else."""

    def __get__(self, instance: object, cls: Any) -> object:
        _build(cls)
        return cls.__attrs_attrs__


def _first_init(self: Any, *args: object, **fields: object) -> None:
    _build(type(self))
    self.__init__(*args, **fields)


def _define_later(cls: Any) -> Any:
    cls.__attrs_attrs__, cls.__init__ = _UnbuiltFields(), _first_init
    return cls


def import_protocol_types() -> None:
    if "lsprotocol.types" in sys.modules:
        return
    usual = attrs.define
    attrs.define = _define_later  # type: ignore[assignment]
    try:
        import_module("lsprotocol.types")
    finally:
        attrs.define = usual
    # Otherwise the first converter would build every class, to resolve its types.
    vars(import_module("lsprotocol._hooks"))["_resolved_forward_references"] = True

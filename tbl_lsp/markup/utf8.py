"""Bridges to native parsers, which count UTF-8 bytes and choke on some characters."""

import re
from bisect import bisect_left
from collections.abc import Callable

_LONE_CR = re.compile(r"\r(?!\n)")
_UNSAFE = re.compile("[\0\ud800-\udfff]")
_CONTINUATION = re.compile(rb"[\x80-\xbf]")


def parseable(source: str) -> str:
    """The same length of text, without lone carriage returns, NULs or surrogates."""
    return _UNSAFE.sub("\ufffd", _LONE_CR.sub("\n", source))


def code_point_finder(text: str) -> Callable[[int], int]:
    """A function from byte offsets in the text to code-point offsets."""
    if text.isascii():
        return int
    extra_bytes = [match.start() for match in _CONTINUATION.finditer(text.encode())]
    return lambda offset: offset - bisect_left(extra_bytes, offset)

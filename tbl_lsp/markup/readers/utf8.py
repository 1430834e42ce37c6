"""Adapts text for native parsers, which count UTF-8 bytes and fail on some characters."""

import re
from bisect import bisect_left
from collections.abc import Callable

import numpy as np

_LONE_CR = re.compile(r"\r(?!\n)")
_SURROGATE = re.compile("[\ud800-\udfff]")


def parseable(source: str) -> str:
    """Replace lone carriage returns, NULs and surrogates, keeping the text's length."""
    text = _LONE_CR.sub("\n", source).replace("\0", "\ufffd")
    try:
        text.encode()  # many times faster than a search
    except UnicodeEncodeError:
        return _SURROGATE.sub("\ufffd", text)
    return text


def code_point_finder(text: str) -> Callable[[int], int]:
    """Return a function that converts byte offsets in the text to code-point offsets."""
    if text.isascii():
        return int
    extra_bytes = np.flatnonzero(np.frombuffer(text.encode(), np.uint8) >> 6 == 0b10).tolist()
    return lambda offset: offset - bisect_left(extra_bytes, offset)

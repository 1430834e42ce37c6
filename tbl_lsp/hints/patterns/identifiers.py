"""Tells a match in prose from a match in a path, flag or handle that is not marked as code."""

import re

_REACH = 100
_MATCH = "\0"
"""A placeholder for the match, so that the regexes can test the characters around it."""
_IN_NAME = re.compile(
    r"""^[(\["'“‘]*(?:[@#$./]|--?|~/)[\w\0]"""  # @handle, .folder, /root, --flag
    r"|/.*/|\\|[\w\0](?:[_=]|::|\.)[\w\0]"
)
_JOINED = re.compile(r"\w[-/]\0|\0[-/]\w")


def _in_its_word(text: str, start: int, end: int) -> str:
    before = text[max(start - _REACH, 0) : start]
    head = before.split()[-1] if before[-1:].strip() else ""
    tail = text[end : end + _REACH].split()[0] if text[end : end + 1].strip() else ""
    return head + _MATCH + tail


def is_in_a_name(text: str, start: int, end: int) -> bool:
    return text[start].isalnum() and bool(_IN_NAME.search(_in_its_word(text, start, end)))


def may_be_in_a_name(text: str, start: int, end: int) -> bool:
    """Whether a hyphen or a slash joins the match to a word. That may make a name, as in
    "github-actions" and "docs/repo", or prose, as in "GitHub-hosted" and "he/she"."""
    return bool(_JOINED.search(_in_its_word(text, start, end)))

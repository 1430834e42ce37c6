"""A label is a word's UPOS and XPOS tags together, as in "VERB VBD"; "_" stands for no tag."""

from functools import lru_cache

NO_TAG = "_"


def join_label(upos: str, xpos: str) -> str:
    return f"{upos} {xpos}"


def split_label(label: str) -> tuple[str, str]:
    upos, _, xpos = label.partition(" ")
    return upos, xpos or NO_TAG


@lru_cache(maxsize=4096)
def main_tag(label: str) -> str:
    """Return the UPOS tag, or the XPOS tag if the label has no UPOS."""
    upos, xpos = split_label(label)
    return xpos if upos == NO_TAG else upos


@lru_cache(maxsize=4096)
def fine_tag(label: str) -> str:
    upos, xpos = split_label(label)
    return upos if xpos == NO_TAG else xpos

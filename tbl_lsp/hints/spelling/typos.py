"""The typing and spelling errors that turn one word into another, and how often each is made."""

from collections.abc import Iterator
from typing import NamedTuple

_KEY_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_KEYS = {
    letter: (row, column + 0.4 * row)
    for row, letters in enumerate(_KEY_ROWS)
    for column, letter in enumerate(letters)
}
_NEIGHBOURING_KEYS = frozenset(
    a + b
    for a, (row, column) in _KEYS.items()
    for b, (other_row, other_column) in _KEYS.items()
    if abs(row - other_row) <= 1 and abs(column - other_column) <= 1.01
)
_VOWELS = "aeiouy"
_NEVER_SEEN = -12.0


class Typo(NamedTuple):
    kind: str
    letters: str = ""


Rates = dict[str, float]
"""The log of how often each typo is made where it could be, by "kind" and by "kind:letters"."""


def _added(letter: str, before: str, after: str) -> Typo:
    if letter == " ":
        return Typo("add space")
    if letter == before[-1:]:
        return Typo("double", letter)
    if letter in before[-2:] + after[:2]:
        return Typo("add echo", letter)
    is_near = letter + before[-1:] in _NEIGHBOURING_KEYS or letter + after[:1] in _NEIGHBOURING_KEYS
    return Typo("add neighbour" if is_near else "add", letter)


def _dropped(letter: str, before: str, after: str) -> Typo:
    if letter == " ":
        return Typo("drop space")
    if letter == before[-1:]:
        return Typo("undouble", letter)
    return Typo("drop first" if not before else "drop" if after else "drop last", letter)


def _changed(meant: str, written: str) -> Typo:
    if meant in _VOWELS and written in _VOWELS:
        return Typo("change vowel", meant + written)
    is_near = meant + written in _NEIGHBOURING_KEYS
    return Typo("change neighbour" if is_near else "change", meant + written)


def _first_typos(before: str, written: str, meant: str) -> Iterator[tuple[Typo, int, int]]:
    """Yield each possible typo at the first letter, and its length in `written` and `meant`."""
    if written:
        yield _added(written[0], before, meant), 1, 0
    if meant:
        yield _dropped(meant[0], before, meant[1:]), 0, 1
    if written and meant:
        yield _changed(meant[0], written[0]), 1, 1
    if len(meant) > 1 and written[:2] == meant[1::-1]:
        is_vowels = meant[0] in _VOWELS and meant[1] in _VOWELS
        yield Typo("move space" if " " in meant[:2] else "swap", meant[:2] * is_vowels), 2, 2
    if len(meant) > 2 and written[:3] == meant[2::-1]:
        yield Typo("swap apart"), 3, 3
    if len(meant) > 2 and before and meant[:2].isalpha():
        is_echo = meant[1] == before[-1] or meant[0] == meant[2] or meant[:2] in before[-4:]
        yield Typo("drop syllable" if is_echo else "drop two"), 0, 2
    if written[:1] == "y" and meant[:2] == "ie":
        yield Typo("y for ie"), 1, 2
    if len(written) > 1 and written[:2] in before[-4:] + meant[:4]:
        yield Typo("repeat syllable"), 2, 0


def typo_sequences(
    written: str, meant: str, most: int, before: str = ""
) -> Iterator[tuple[Typo, ...]]:
    """Yield each sequence of up to `most` typos that turns `meant` into `written`."""
    if written == meant:
        yield ()
    elif most and abs(len(written) - len(meant)) <= 2 * most:
        same, shorter = 0, min(len(written), len(meant))
        while same < shorter and written[same] == meant[same]:
            same += 1
        before, written, meant = before + meant[:same], written[same:], meant[same:]
        for typo, wrote, took in _first_typos(before, written, meant):
            if written[wrote:] == meant[took:]:
                yield (typo,)
            elif most > 1:
                for rest in typo_sequences(
                    written[wrote:], meant[took:], most - 1, before + meant[:took]
                ):
                    yield typo, *rest


def rate_of(typos: tuple[Typo, ...], rates: Rates) -> float:
    return sum(rates.get(":".join(typo)) or rates.get(typo.kind, _NEVER_SEEN) for typo in typos)

"""A letter 4-gram model, which tells how much a word looks like English."""

from itertools import accumulate

ORDER, SYMBOLS = 4, 27
"""A letter's cost depends on the three before it. Symbol 0 is the word's edge."""
STEPS_PER_NAT = 2
_SIZE = SYMBOLS**ORDER


def letter_runs(word: str) -> list[int]:
    """Return the cost table's index for each letter of a lower-case word, and for its end."""
    symbols = (ord(letter) - 96 if "a" <= letter <= "z" else 0 for letter in f"{word} ")
    return list(accumulate(symbols, lambda run, symbol: (run * SYMBOLS + symbol) % _SIZE))


def letter_costs(word: str, table: bytes) -> list[float]:
    """Return the surprisal of each letter, and of the word's end."""
    return [table[run] / STEPS_PER_NAT for run in letter_runs(word)]

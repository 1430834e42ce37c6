"""How much a run of letters looks like English."""

from itertools import accumulate

ORDER, SYMBOLS = 4, 27
"""A letter's cost depends on the three before it. Symbol 0 is the word's edge."""
STEPS_PER_NAT = 2
_SIZE = SYMBOLS**ORDER


def letter_runs(word: str) -> list[int]:
    """Where each letter of a word in lower case, and its end, is in the table of costs."""
    symbols = (ord(letter) - 96 if "a" <= letter <= "z" else 0 for letter in f"{word} ")
    return list(accumulate(symbols, lambda run, symbol: (run * SYMBOLS + symbol) % _SIZE))


def letter_costs(word: str, table: bytes) -> list[float]:
    """Minus the log probability of each letter."""
    return [table[run] / STEPS_PER_NAT for run in letter_runs(word)]

"""Whether a word takes "a" or "an". None means that people say it both ways."""

import re
import unicodedata

_LETTERS_AFTER_AN = frozenset("aefhilmnorsx")
_EITHER = re.compile(
    r"herb|histor|homage|hotel|habitu|heroic|hors|hyst|humbl|ukr|ug[ar]|uy|ui|uu|ur[dsu]|x[^aeiy]"
    r"|yt|yv|oa[x]|oui|oed|eul|unio?n[i]z|one[ir]|ub[eu]|um[al]|utf|un[ia]$"
)
_SILENT_H = re.compile(r"hour|honest|hono|heir")
_VOWEL_AS_CONSONANT = re.compile(
    r"eu|ew|one(?:$|s|-|ness|time)|once|unanim|unary|uni(?![nmdr])|unidi|unimod"
    r"|u[bcfklrstv][aeiouy]"
)
_SAYABLE = re.compile(
    r"(?:[fhlmnrsx]|s[chklmnpqtw]|s[cpt]r|f[lr]|rh)[aeiouy]|sql|u[^aeiou]+[aeiou]"
)


def _for_number(digits: str) -> str | None:
    whole = re.split(r"[^\d,]", digits)[0].replace(",", "")
    if whole.startswith("8"):
        return "an"
    if whole.startswith(("11", "18")):
        if len(whole) == 4:  # 1800 is "eighteen hundred" or "one thousand eight hundred"
            return None
        return "an" if len(whole) % 3 == 2 else "a"
    return None if whole.startswith("0") else "a"


def _for_word(word: str) -> str | None:
    if _EITHER.match(word):
        return None
    if _SILENT_H.match(word):
        return "an"
    return "an" if word[0] in "aeiou" and not _VOWEL_AS_CONSONANT.match(word) else "a"


def article_for(text: str, is_known_word: bool) -> str | None:
    text = unicodedata.normalize("NFD", text)
    if not text[0].isascii() or not text[0].isalnum():
        return None
    if text[0].isdigit():
        return _for_number(text)
    start = re.split(r"[^A-Za-z\u0300-\u036f]|(?<=[a-z])(?=[A-Z])", text)[0]
    lower = re.sub("[^a-z]", "", start.lower())
    spelled = "an" if lower[0] in _LETTERS_AFTER_AN else "a"
    said = _for_word(lower)
    if len(lower) == 1:
        return spelled
    if start[:2].isupper():
        if said == spelled or (len(lower) <= 4 and not _SAYABLE.match(lower) and not is_known_word):
            return spelled
        return None
    # An unknown word may be an initialism in lower case, such as "mp3" or "ssh".
    return said if is_known_word or said == spelled else None

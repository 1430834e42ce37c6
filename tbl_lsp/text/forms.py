"""Normalises the many ways to type the same word."""

import unicodedata

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("’‘ʼ´", "'"),
        **dict.fromkeys("“”„", '"'),
        **dict.fromkeys("\u2010\u2011", "-"),
        **dict.fromkeys("\u00ad\u200b\u2060\ufeff", ""),
        "…": "...",
        "\ufb00": "ff",
        "\ufb01": "fi",
        "\ufb02": "fl",
    }
)


def normalise(text: str) -> str:
    """Straighten quotes, compose accents, expand ligatures and drop invisible characters."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.translate(_PLAIN)) or text

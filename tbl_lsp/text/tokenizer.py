"""Splits text into tokens the way the English Web Treebank does.

To keep time linear, a repeat in a pattern is bounded wherever the match can fail after it.
"""

import re
from functools import lru_cache

from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.text.forms import normalise

TITLES = frozenset(
    "mr mrs ms dr drs prof st sr jr gen gov sen rep lt col capt sgt rev hon pres mt ft messrs "
    "vs v cf viz".split()
)
_ABBREVIATIONS = TITLES | frozenset(
    "etc inc corp co ltd bros dept univ assn ave blvd rd approx ext tel esp incl resp misc al "
    "jan feb apr aug sep sept oct nov dec tue tues thu thur thurs fri eg ie ca pp vol vols "
    "calif ph.d ps ibid figs eq eqs sp spp".split()
)
# These are also ordinary words, so they count as abbreviations only before a number.
_BEFORE_NUMBERS = frozenset("no nos fig sec ch chap art p mar jun jul ref tab est min max".split())
_PREFIXES = (
    "e|re|co|non|anti|pre|post|mid|semi|multi|ex|sub|un|inter|intra|pro|counter|neo|de|bi|tri|"
    "mis|ultra|micro|macro|pseudo|vice|over|mini|cross|socio|arch"
)
_FUSED = {
    word.replace("|", ""): word.index("|")
    for word in "can|not gon|na wan|na got|ta out|ta lem|me gim|me do|nt does|nt did|nt ca|nt "
    "wo|nt is|nt are|nt was|nt were|nt has|nt have|nt had|nt could|nt would|nt should|nt ai|nt "
    "i|m i|ve you|re you|ve they|re they|ve that|s what|s there|s he|s she|s you|ll they|ll".split()
}

_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u0900-\u0963\u00ad\u200b\u2060])"
_APOSTROPHE = "['’‘ʼ´]"
_HYPHEN = r"[-\u2010\u2011]"
_EMOJI = r"[\U0001f000-\U0001faff\u2600-\u27bf\u2b00-\u2bff][\ufe0f\U0001f3fb-\U0001f3ff]*"
ADDRESS = re.compile(
    r"""(?:[a-z][a-z0-9+]{1,10}://|www\.|mailto:)[^\s<>"“”\ufffc]*[^\s<>"“”'’.,;:!?)\]*\ufffc]
      | [\w.+%-]{1,64}@[\w-]{1,64}(?:\.[\w-]{1,64}){0,8}""",
    re.VERBOSE | re.IGNORECASE,
)
_TOKEN = re.compile(
    rf"""
    (?i:{ADDRESS.pattern})
  | \w{{0,40}}{OPAQUE}[\w{OPAQUE}]*
  | (?:[A-Za-z]\.){{2,}}(?!\w) | [A-Za-z](?:\.[A-Za-z]){{1,6}}(?!\w|\.\w) | Ph\.D\.?
  | (?:[\w-]{{1,64}}\.){{1,6}}(?i:com|org|net|edu|gov|io|docx?|xls|pdf|html?|txt|jpg|gif|ppt|zip)\b
  | \d{{3}}[-/.]\d{{3}}[-.]\d{{4}}\b | (?<!\d)\d{{3}}-\d{{4}}\b | \d-\d{{4}}\b
  | \d{{1,4}}(?P<mark>[/-])\d{{1,2}}(?P=mark)\d{{2,4}}\b | \d{{1,2}}/\d{{1,2}}\b
  | \d{{1,4}}(?:st|nd|rd|th|{_APOSTROPHE}?s)\b | (?<!\w){_APOSTROPHE}\d\ds?\b
  | (?:\d++|(?<![\w.])\.\d++)(?:[.,:]\d++)*+
    (?=(?i:[ap]\.?m|k|m|mm|bn|[kmgt]b|lbs?|ft|mph|x|hrs?|mins?|oz|yrs?|[kc]m|kg|g)?\b)
  | (?i:[bw]/[co]?)(?!\w) | (?i:n/a)\b | [A-Z]{{1,3}}&[A-Z]{{1,3}}\b
  | (?i:(?:{_PREFIXES}){_HYPHEN}(?=\w))?(?:{_LETTER}|_++(?=\w))++
    (?:(?:{_APOSTROPHE}|\.(?=[a-z_]|\d))(?:{_LETTER}|_)++)*+
  | (?<!\w)(?:[:;=]-?[()DPp]+|:/|<3|\^_+\^)(?!\w)
  | [.!?]+ | (?P<repeated>[-*=_~+#$<>/^])(?P=repeated)* | ,+ | '' | ‘’ | ’’ | ``
  | [\U0001f1e6-\U0001f1ff]{{2}} | {_EMOJI}(?:\u200d{_EMOJI})*
  | [^\u00ad\u200b\u2060\ufeff]
    """,
    re.VERBOSE,
)
_CLITIC = re.compile(rf"(?i:n{_APOSTROPHE}t|{_APOSTROPHE}(?:s|m|d|re|ve|ll))$")
_LONGEST_CLITIC = 3
_ENDS_IN_ABBREVIATION = re.compile(r"[A-Za-z.]*[A-Za-z]\.")
_CHUNK = re.compile(r"\S+")
_NUMBER_NEXT = re.compile(r"\s{1,4}\d")
_LONGEST_REMEMBERED = 40


def _without_clitics(text: str, start: int, end: int) -> list[Span]:
    if text[start].isdigit():  # "1990's" stays whole
        return [(start, end)]
    clitics: list[Span] = []
    while clitic := _CLITIC.search(text, max(start + 1, end - _LONGEST_CLITIC), end):
        clitics.append(clitic.span())
        end = clitic.start()
    if cut := _FUSED.get(text[start:end].lower()):
        return [(start, start + cut), (start + cut, end), *reversed(clitics)]
    return [(start, end), *reversed(clitics)]


def _split_chunk(chunk: str, before_number: bool) -> list[Span]:
    """Split a run of text that has no whitespace."""
    spans: list[Span] = []
    for match in _TOKEN.finditer(chunk):
        start, end = match.span()
        if spans and spans[-1][1] == start:
            last_start = spans[-1][0]
            previous = chunk[last_start:start]
            abbreviated = match[0] == "." and _takes_period(previous, before_number)
            possessive = previous in "'’" and match[0] == "s" and len(spans) > 1
            if abbreviated or possessive:
                spans[-1] = (last_start, end)
                continue
        spans += _without_clitics(chunk, start, end)
    return spans


_split_short_chunk = lru_cache(maxsize=5000)(_split_chunk)


def _takes_period(word: str, before_number: bool) -> bool:
    lower = word.lower()
    initial = len(word) == 1 and word.isupper() and word != "I"
    return initial or lower in _ABBREVIATIONS or (before_number and lower in _BEFORE_NUMBERS)


def token_spans(text: str) -> list[Span]:
    spans: list[Span] = []
    for match in _CHUNK.finditer(text):
        chunk = match[0]
        if chunk.isalpha() and chunk.isascii() and chunk.lower() not in _FUSED:
            spans.append(match.span())
            continue
        offset = match.start()
        split = _split_short_chunk if len(chunk) <= _LONGEST_REMEMBERED else _split_chunk
        before_number = chunk[-1] == "." and bool(_NUMBER_NEXT.match(text, match.end()))
        spans += [(offset + start, offset + end) for start, end in split(chunk, before_number)]
    if len(spans) > 1 and _ENDS_IN_ABBREVIATION.fullmatch(text, *spans[-1]):
        start, end = spans.pop()
        spans += [(start, end - 1), (end - 1, end)]  # the last dot is also the full stop
    return spans


def token_forms(text: str, spans: list[Span]) -> list[str]:
    forms = [text[start:end] for start, end in spans]
    return forms if text.isascii() else list(map(normalise, forms))

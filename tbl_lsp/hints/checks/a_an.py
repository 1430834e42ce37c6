from tbl_lsp.english.inflection import Number
from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import is_first_word, is_mentioned, number_of
from tbl_lsp.sentences import Token
from tbl_lsp.tagging.lexicon import NONE

check = Check(
    "a-an",
    """Use "an" before a vowel sound and "a" before any other. Numbers and initialisms go by how
    they are said; those said in two ways, such as SQL, get no hint.""",
    wrong={
        "She ate a apple.": "She ate an apple.",
        "An ukulele hung there.": "A ukulele hung there.",
        "It took a 8 mm bolt.": "It took an 8 mm bolt.",
        "He is a FBI agent.": "He is an FBI agent.",
    },
    right=["We waited an hour for a one-off UHF antenna.", "Plan A is ready."],
)

# After these, "a" is a letter or a variable, and "an" is a slip for "and".
_NEVER_AFTER_ARTICLE = """and or is are in on of as at if into it its equals exists the a an to i
    you he she we they that this there then by for with from was has"""


@check.at("a an")
def wrong_article(article: Token) -> Finding | None:
    word = article.next
    if word.matches(QUOTES) and not word.touches_prev:
        word = word.next
    if (
        not word.word
        or word.is_opaque
        or (article.touches_prev and not article.prev.matches(f"{QUOTES} ("))
    ):
        return None
    if article.next.touches_prev or (
        article.entry.shape == "upper" and word.entry.shape != "upper"
    ):
        return None
    if article.text[0] == "A" and not is_first_word(article):
        return None
    compound = word.next.word == "-" and word.next.touches_prev
    if word.matches(_NEVER_AFTER_ARTICLE) and not compound:
        return None
    if (is_mentioned(article) and word.often_is("VERB")) or (
        len(word.word) == 1 and word.text.islower() and not compound
    ):
        return None
    if article.word == "a" and word.usually_is("VBZ ADP SCONJ") and not word.next.matches("NOUN -"):
        return None
    if article.word == "an" and number_of(word) is Number.PLURAL and not word.next.matches("NOUN"):
        return None
    is_variable = article.prev.matches("let if then when where") and word.can_be("VB VBZ")
    if is_variable and (not word.can_be("JJ NN") or word.next.upos == "NUM"):
        return None  # "if a exceeds b"
    joins_two = article.prev.matches("PROPN him her them me") and (
        word.upos == "PROPN" or word.often_is("VBD")
    )
    if article.word == "an" and joins_two and not word.next.matches("NOUN"):
        return None  # a slip for "and"
    is_word = word.entry.classes != NONE and len(word.word) > 2
    is_name = word.entry.shape == "title" and word.entry.casing != NONE
    right = article_for(word.text, is_word or is_name or word.matches("my no"))
    if right in (None, article.word):
        return None
    sound = "a vowel" if right == "an" else "a consonant"
    return replace(article, f"Use {{new}}: {quote(word.text)} starts with {sound} sound.", right)

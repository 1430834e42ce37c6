"""What each value of a clause feature says, in plain words."""

from tbl_lsp.tagging.rules import EDGE

ANY = "*"
"""Stands for every other value, which is a `label` or a `word`."""

CLAUSE_WORDINGS = {
    "verb_before": {EDGE: "no verb comes before it", ANY: "the nearest verb before it is {label}"},
    "verb_after": {EDGE: "no verb comes after it", ANY: "the nearest verb after it is {label}"},
    "clause_verb_before": {
        EDGE: "its clause has no verb before it",
        "non-finite": "its clause has only a verb with no tense before it",
        "finite": "its clause has a verb with a tense before it",
    },
    "clause_verb_after": {
        EDGE: "its clause has no verb after it",
        "non-finite": "its clause has only a verb with no tense after it",
        "finite": "its clause has a verb with a tense after it",
    },
    "waiting": {
        EDGE: "no “do” or modal is waiting for a verb",
        "modal": "a modal such as “can” is still waiting for its verb",
        "do": "“do”, “does” or “did” is still waiting for its verb",
    },
    "finite": {
        EDGE: "the sentence has no other verb with a tense",
        "before": "the sentence has a verb with a tense only before it",
        "after": "the sentence has a verb with a tense only after it",
        "both": "the sentence has a verb with a tense on each side of it",
    },
    "clause_opener": {EDGE: "it is in the first clause", ANY: "its clause follows {label}"},
    "joined": {
        EDGE: "no “and”, “or” or comma joins it to an earlier word",
        ANY: "“and”, “or” or a comma joins it to {label}",
    },
    "past_adverbs": {
        EDGE: "nothing but adverbs comes before it",
        ANY: "the word before, not counting adverbs, is {label}",
    },
    "before_phrase": {
        EDGE: "nothing but a noun phrase comes before it",
        ANY: "the word before, not counting a noun phrase, is {label}",
    },
    "phrase_start": {
        EDGE: "no noun phrase runs up to it",
        ANY: "the noun phrase that runs up to it starts with {label}",
    },
    "phrase_word": {
        EDGE: "no phrase that starts with a determiner runs up to it",
        ANY: "the noun phrase that runs up to it starts with {word}",
    },
    "after_phrase": {
        EDGE: "nothing but nouns comes after it",
        ANY: "the next word, not counting nouns, is {label}",
    },
    "first_label": {EDGE: "this word is first", ANY: "the sentence starts with {label}"},
    "last_mark": {EDGE: "the sentence has no final mark", ANY: "the sentence ends with {word}"},
    "capitals": {
        EDGE: "the sentence is not in title case",
        "title": "the sentence is in title case",
    },
}

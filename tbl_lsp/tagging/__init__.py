"""The Brill tagger: lexicon, guesser for unknown words, rules and noun-phrase chunker."""

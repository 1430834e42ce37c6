"""Trains the tagger: its lexicon, guesser, rules, chunker and token splitting."""

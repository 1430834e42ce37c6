"""Reads training data: tagged corpora, edited text and people's corrections."""

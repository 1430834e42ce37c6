"""Scores tagger models, and compares them with each other and with other kinds of tagger."""

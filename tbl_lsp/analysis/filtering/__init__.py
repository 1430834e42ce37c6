"""Withdraws the findings that the rest of a document rules out or silences."""

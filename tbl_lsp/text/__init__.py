"""Splits text into passages, sentences, tokens and lines."""

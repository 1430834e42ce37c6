"""Trains the tagger, the hint model and the spelling model, and evaluates taggers."""

"""Trains the spelling model: its word list, typo rates and scorer."""

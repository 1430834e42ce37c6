"""Trains the hint model: its LSTM, confusion set, scorer and rule priors."""

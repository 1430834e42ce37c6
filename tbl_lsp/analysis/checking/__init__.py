"""Runs the hint pipeline on passages, with a cache and optional worker processes."""

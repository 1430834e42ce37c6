"""Analyses a whole document: reads it, checks it, then places and filters its findings."""

"""Cuts a source into sections and passages, and finds the comments that silence hints."""

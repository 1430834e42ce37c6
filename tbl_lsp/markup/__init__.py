"""Turns a source in any format into blocks of prose that map back to it."""

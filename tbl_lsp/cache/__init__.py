"""Findings kept on disk, so that no passage is checked twice."""

"""Finds the files of a folder or a repository that are to be checked."""

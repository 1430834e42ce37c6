"""A reader for each format, and the helpers that the readers share."""

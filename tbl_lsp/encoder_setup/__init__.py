"""Downloads, converts, stores and finds the optional encoder."""

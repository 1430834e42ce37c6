"""Small, plain taggers of other kinds, for `compare` alone."""

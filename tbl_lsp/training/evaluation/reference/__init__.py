"""Small, plain taggers of other kinds, which only the `compare` command uses."""

"""The `check` command and its helpers."""

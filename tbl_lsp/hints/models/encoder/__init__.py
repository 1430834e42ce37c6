"""The optional encoder: a pretrained transformer with our adapter."""

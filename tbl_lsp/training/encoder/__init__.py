"""Trains the encoder's adapter, and the scorer and the gate that go with it."""

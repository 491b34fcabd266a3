"""The two descents that take a pulse to a local minimum. Read plain.py first."""

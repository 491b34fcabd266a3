"""The ways to ask how hard a gate is. interface.py says what each must do; table.py lists them."""

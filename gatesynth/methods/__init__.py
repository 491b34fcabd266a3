"""The ways to ask how hard a gate is."""

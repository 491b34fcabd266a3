"""Exercises with each student's own numbers, marked in the browser and again from answer files."""

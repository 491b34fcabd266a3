"""Arithmetic on numbers and gates, by a grammar: nothing that a user writes is ever run."""

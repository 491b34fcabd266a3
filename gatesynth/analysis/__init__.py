"""Measurements on landscapes that are already solved."""

"""A module for each lesson: its mathematics, then its scenes, its exercise and its LESSON."""

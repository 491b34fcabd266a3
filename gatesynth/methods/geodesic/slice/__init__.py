"""The search for the cheapest pulse at every point of a slice."""

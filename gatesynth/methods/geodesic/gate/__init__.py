"""The search for the cheapest pulse that makes one gate."""

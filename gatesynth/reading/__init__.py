"""Gates, Hamiltonians and numbers, read from text, files and other libraries' objects."""

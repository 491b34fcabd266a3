"""The gate count G: the least price of a circuit that comes within a tolerance of a gate."""

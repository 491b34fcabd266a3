"""The mathematics that the solvers share: Paulis, control systems, slices, pulses, bounds."""

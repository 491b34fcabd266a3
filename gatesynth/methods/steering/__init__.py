"""What the methods with exact pulses share: the end point of a pulse, and how it moves.

tables.py      a system's Hamiltonians and their algebra, as the kernels read them
flow.py        the end point, its residual and its Jacobian
ends.py        free gates before and after the pulse
linear.py      vectors, and least-norm solutions
waves.py       batches through a kernel, on every core
ranking.py     which pulses of a batch go on
orbits.py      a grid, folded by its symmetries
grid.py        the best pulse so far at each of its points
field.py       a solved slice, as it is stored
budget.py      its size, before it is solved
standards.py   how exact a pulse must be, and when a search has settled
"""

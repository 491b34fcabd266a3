"""What the methods with exact pulses share.

The end point of a pulse, and how it moves:
    tables.py        a system's Hamiltonians and their algebra, as the kernels read them
    flow.py          the end point, its residual and its Jacobian
    ends.py          free gates before and after the pulse
    linear.py        vectors, and least-norm solutions
A search:
    batch.py         pulses that descend together
    runner.py        a batch through a kernel, on every core
    selection.py     which minima are refined, and which pulse is the answer
    standards.py     how exact a pulse must be, and when a search has settled
A slice:
    orbits.py        its grid, folded by its symmetries
    grid.py          the best exact pulse so far at each point
    continuation.py  rough pulses, passed from each point to its neighbours
    slice_pulses.py  a solved slice, as it is stored
    budget.py        its size, before it is solved
"""

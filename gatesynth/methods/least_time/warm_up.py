"""A search for one gate starts with the kernel `fit`, so `descend` is compiled meanwhile."""

from functools import partial

import numpy as np

from gatesynth.methods.least_time.descent import descend
from gatesynth.methods.least_time.multistart import pilot_run
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import search_space
from gatesynth.model.device import Device, Limit
from gatesynth.reading.hamiltonians import parse_controls
from gatesynth.runtime.meanwhile import compiling_meanwhile
from gatesynth.runtime.progress import silent


def small_descent() -> None:
    x, z = parse_controls("X,Z")
    space = search_space(Device.of((x,), z, (Limit((0,), -1.0, 1.0),)))
    pilot_run(Optimiser(space, "free", silent), np.random.default_rng(0), np.eye(2), 1.0)


warming_up = partial(compiling_meanwhile, descend, small_descent)

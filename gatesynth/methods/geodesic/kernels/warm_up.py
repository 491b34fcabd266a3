"""A search for one gate starts with the kernel `descend`. `relax_pulses` is compiled meanwhile."""

from functools import partial

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.lbfgs import relax_pulses
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.relaxation import Relaxation
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.meanwhile import compiling_meanwhile
from gatesynth.runtime.progress import Update, silent


def small_relaxation() -> None:
    geometry = geometry_of(ControlSystem.priced(["X", "Z"]))
    batch = Batch.of(np.ones((1, 4, 2)), np.empty((0, 2, 2)), np.eye(2))
    Relaxation(Optimiser(geometry, "free", silent, Update(0.0, "")), 1.0).relax(batch, 1.0, 1)


warming_up = partial(compiling_meanwhile, relax_pulses, small_relaxation)

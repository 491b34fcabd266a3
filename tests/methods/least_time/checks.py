"""What the tests of the least time share."""

from functools import partial

import numpy as np

import gatesynth
from tests.independent import replay

fastest = partial(gatesynth.synthesize, cache=False)
ISING = {"drift": "ZZ", "limits": "XI,YI<=3; IX,IY<=3"}


def miss(pulse, target, phase="free"):
    """How far scipy's replay ends from the target, with the drift and the free gates."""
    names = [str(each) for each in pulse.system.hamiltonians]
    ones = np.ones((len(pulse.durations), len(names) - len(pulse.controls)))
    made = replay(names, pulse.durations, np.c_[pulse.amplitudes, ones])
    if pulse.before is not None:
        made = pulse.after @ made @ pulse.before
    if phase == "free":
        overlap = np.vdot(target, made)
        target = target * overlap / abs(overlap)
    return np.linalg.norm(made - target)


def keeps_its_limits(pulse):
    for limit in pulse.system.limits:
        own = pulse.amplitudes[:, list(limit.controls)]
        sizes = own[:, 0] if own.shape[1] == 1 else np.sqrt((own**2).sum(axis=1))
        if not ((limit.low <= sizes) & (sizes <= limit.high)).all():
            return False
    return (pulse.durations > 0).all()

import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.engine.requests import GateRequest
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.relaxation import Heat, Relaxation
from gatesynth.methods.geodesic.starts import smooth_pulses
from gatesynth.model.arrays import special
from gatesynth.runtime.progress import Update, silent
from gatesynth.runtime.threads import limited_threads
from tests.independent import haar, turn

SYSTEMS = {
    "three layers": (2, {"controls": "X,Y,Z", "weights": "1,2,3"}),
    "a dear sign": (4, {"preset": "drift"}),
    "sums": (4, {"controls": "XI+0.5*ZZ,IX-ZI,IZ+2*XI,YY"}),
    "the chain": (8, {}),
}


def relaxation_for(target, phase="free", length=1.0, **options):
    geometry = geometry_of(GateRequest.parse(target, **options).system)
    optimiser = Optimiser(geometry, phase, silent, Update(0, ""))
    return Relaxation(optimiser, special(target), length)


def starts(relaxation, count, segments, length):
    geometry, rng = relaxation.optimiser.geometry, np.random.default_rng(0)
    return smooth_pulses(geometry, rng, np.full(count, length), segments, 3)


def true_miss(relaxation, spends):
    geometry, made = relaxation.optimiser.geometry, relaxation.target.conj().T
    for angles in geometry.angles(spends):
        made = expm(-1j * np.tensordot(angles, geometry.system.matrices, 1)) @ made
    trace = np.trace(made) / len(made)
    return 1 - (abs(trace) if relaxation.optimiser.phase == "free" else trace.real)


@pytest.mark.parametrize("phase", ["free", "exact"])
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_miss_tends_to_that_of_expm_at_second_order(name, phase):
    d, options = SYSTEMS[name]
    relaxation = relaxation_for(haar(d, 1), phase, **options)
    coarse = starts(relaxation, 5, 8, 3.0)
    true = [true_miss(relaxation, pulse) for pulse in coarse]
    errors = [
        np.abs(relaxation.relax(np.repeat(coarse, k, axis=1) / k, 1.0, 0)[1] - true).max()
        for k in (1, 4)
    ]
    assert errors[1] < min(errors[0] / 12, 2e-3)


@pytest.mark.parametrize("name", ["three layers", "sums", "the chain"])
def test_a_relaxed_pulse_is_stationary_by_finite_differences(name):
    d, options = SYSTEMS[name]
    relaxation, penalty, segments = relaxation_for(haar(d, 2), **options), 60.0, 24
    pulse = starts(relaxation, 1, segments, 4.0)
    relaxation.relax(pulse, penalty, 400)
    # Along the pulse itself, and along a change in its first half, the two terms must cancel.
    for change in (pulse[0], pulse[0] * (np.arange(segments) < segments / 2)[:, None]):
        up, down = (true_miss(relaxation, pulse[0] + step * change) for step in (1e-5, -1e-5))
        pull = -penalty * (up - down) / 2e-5
        assert pull == pytest.approx(segments * np.vdot(pulse, change), rel=0.1)


def test_the_estimate_is_near_the_closed_form():
    relaxation = relaxation_for(turn("Y", 1.5), "exact", length=2.7)
    _, found = relaxation.race(starts(relaxation, 32, 32, 3.0), (Heat(3, 30, 1), Heat(50, 100, 1)))
    assert found[0] == pytest.approx(np.sqrt(1.5 * (2 * np.pi - 1.5)), 2e-3)


def test_no_pulse_depends_on_the_threads():
    relaxation, outcomes = relaxation_for(haar(8, 3)), []
    for threads in (1, 3):
        with limited_threads(threads):
            relaxation.relax(pulses := starts(relaxation, 40, 12, 8.0), 300.0, 20)
        outcomes.append(pulses)
    assert np.array_equal(*outcomes)

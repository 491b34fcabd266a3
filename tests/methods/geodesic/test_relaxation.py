import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.engine.requests import GateRequest
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.relaxation import Relaxation, Stage
from gatesynth.methods.geodesic.starts import as_starts, smooth_pulses
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import special
from gatesynth.runtime.progress import Update, silent
from gatesynth.runtime.threads import limited_threads
from tests.independent import haar, turn

SYSTEMS = {
    "three layers": (2, {"controls": "X,Y,Z", "weights": "1,2,3"}),
    "an expensive sign": (4, {"preset": "drift"}),
    "sums": (4, {"controls": "XI+0.5*ZZ,IX-ZI,IZ+2*XI,YY"}),
    "the chain": (8, {}),
}


def problem(target, count, segments, turn, phase="free", length=1.0, **options):
    """A relaxation, and starts for it."""
    geometry = geometry_of(GateRequest.parse(target, **options).system)
    optimiser = Optimiser(geometry, phase, silent, Update(0, ""))
    rng = np.random.default_rng(0)
    pulses = smooth_pulses(geometry, rng, np.full(count, turn), segments, 3)
    return Relaxation(optimiser, length**2), as_starts(geometry, rng, pulses, special(target))


def true_miss(relaxation, spends, aim):
    geometry, made = relaxation.optimiser.geometry, aim.conj().T
    for angles in geometry.angles(spends):
        made = expm(-1j * np.tensordot(angles, geometry.system.matrices, 1)) @ made
    trace = np.trace(made) / len(made)
    return 1 - (abs(trace) if relaxation.optimiser.phase == "free" else trace.real)


@pytest.mark.parametrize("phase", ["free", "exact"])
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_miss_tends_to_that_of_expm_at_second_order(name, phase):
    d, options = SYSTEMS[name]
    relaxation, coarse = problem(haar(d, 1), 5, 8, 3.0, phase, **options)
    true = [true_miss(relaxation, pulse, haar(d, 1)) for pulse in coarse.pulses]
    fine = Batch.of(np.repeat(coarse.pulses, 4, axis=1) / 4, coarse.ends, coarse.targets)
    errors = [np.abs(relaxation.relax(each, 1.0, 0)[0] - true).max() for each in (coarse, fine)]
    assert errors[1] < min(errors[0] / 12, 2e-3)


@pytest.mark.parametrize("name", ["three layers", "sums", "the chain"])
def test_a_relaxed_pulse_is_stationary_by_finite_differences(name):
    d, options = SYSTEMS[name]
    target, penalty, segments = haar(d, 2), 60.0, 24
    relaxation, batch = problem(target, 1, segments, 4.0, **options)
    relaxation.relax(batch, penalty, 400)
    pulse = batch.pulses
    # Along the pulse itself, and along a change in its first half, the two terms must cancel.
    for change in (pulse[0], pulse[0] * (np.arange(segments) < segments / 2)[:, None]):
        up, down = (true_miss(relaxation, pulse[0] + s * change, target) for s in (1e-5, -1e-5))
        pull = -penalty * (up - down) / 2e-5
        assert pull == pytest.approx(segments * np.vdot(pulse, change), rel=0.1)


def test_the_estimate_is_near_the_closed_form():
    relaxation, starts = problem(turn("Y", 1.5), 32, 32, 3.0, "exact", length=2.7)
    found = relaxation.in_stages(starts, (Stage(3, 30, 1), Stage(50, 100, 1)))
    assert found.least == pytest.approx(np.sqrt(1.5 * (2 * np.pi - 1.5)), 2e-3)


def test_free_gates_turn_with_the_pulse_and_cost_nothing():
    target = np.kron(haar(2, 0), haar(2, 1)) @ turn("0.7*XX+0.4*YY-0.1*ZZ")
    relaxation, starts = problem(target, 16, 12, 1.0, preset="nielsen-2", r=1, up_to="local")
    found = relaxation.in_stages(starts, (Stage(3, 30, 1),) * 4 + (Stage(50, 100, 1),) * 2)
    assert found.least == pytest.approx(np.linalg.norm([0.7, 0.4, 0.1]), 5e-3)
    before, after = found.ends[0].conj().swapaxes(1, 2)
    assert true_miss(relaxation, found.pulses[0], after @ target @ before) < 1e-3


def test_no_pulse_depends_on_the_threads():
    outcomes = []
    for threads in (1, 3):
        relaxation, batch = problem(haar(8, 3), 40, 12, 8.0)
        with limited_threads(threads):
            relaxation.relax(batch, 300.0, 20)
        outcomes.append(batch.pulses)
    assert np.array_equal(*outcomes)

"""The rivals of our searches. None of them minimises our cost; we only price their pulses."""

from collections.abc import Callable

import numpy as np
import qutip
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Operator
from qutip_qtrl import pulseoptim

from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.model.system import ControlSystem

SLOTS = 32
TIME = 4.0
INFIDELITY = 1e-10
_BISECTIONS = 7
_TRIES_AT_EACH_TIME = 2


def grape_cost(
    system: ControlSystem, target: Array, seed: int, time: float = TIME, bound: float | None = None
) -> float:
    """The cost of one GRAPE run's pulse from a random start; infinite if it did not converge."""
    amplitudes = _run(system, target, seed, time, SLOTS, bound)
    return np.inf if amplitudes is None else float(system.speed(amplitudes).sum() * time / SLOTS)


def bisected_grape_cost(system: ControlSystem, target: Array) -> float:
    """The cheapest pulse met while bisecting the time, with amplitudes within ±1."""
    return _bisected(lambda seed, time: grape_cost(system, target, seed, time, 1.0), 2 * TIME)


def bisected_time(device: Device, target: Array, longest: float, slots: int) -> float:
    """The shortest pulse met while bisecting the time. All controls must have the same limit."""
    (bound,) = {limit.high for limit in device.limits}

    def time_if_made(seed: int, time: float) -> float:
        return np.inf if _run(device, target, seed, time, slots, bound) is None else time

    return _bisected(time_if_made, longest)


def _bisected(cost_of: Callable[[int, float], float], long: float) -> float:
    short, cheapest = 0.0, np.inf
    for _ in range(_BISECTIONS):
        time = (short + long) / 2
        runs = (cost_of(seed, time) for seed in range(_TRIES_AT_EACH_TIME))
        cost = next((cost for cost in runs if cost < np.inf), np.inf)
        short, long = (short, time) if cost < np.inf else (time, long)
        cheapest = min(cheapest, cost)
    return cheapest


def _run(
    system: ControlSystem, target: Array, seed: int, time: float, slots: int, bound: float | None
) -> Array | None:
    """The amplitudes that one run ends with, if it converges."""
    np.random.seed(seed)  # noqa: NPY002 (qutip-qtrl draws its start from the global state)
    result = pulseoptim.optimize_pulse_unitary(
        qutip.Qobj(system.hamiltonian(np.zeros(len(system.controls)))),
        [qutip.Qobj(matrix) for matrix in system.matrices],
        qutip.qeye(system.dimension),
        qutip.Qobj(target),
        num_tslots=slots,
        evo_time=time,
        amp_lbound=bound and -bound,
        amp_ubound=bound,
        fid_err_targ=INFIDELITY,
        min_grad=1e-14,
        max_iter=300,
        method_params={"accuracy_factor": 10},
        init_pulse_type="RND",
        phase_option="PSU",
    )
    return None if result.fid_err > INFIDELITY else result.final_amps


def qiskit_cost(target: Array, two_body_weight: float) -> float:
    """Qiskit's circuit of rx, rz and rxx, played one gate at a time, each the short way round."""
    circuit = QuantumCircuit(2)
    circuit.unitary(target, [1, 0])
    circuit = transpile(circuit, basis_gates=["rx", "rz", "rxx"], optimization_level=3)
    if not Operator(circuit.reverse_bits()).equiv(target):
        raise RuntimeError("Qiskit's circuit does not make the target.")
    return sum(
        abs((step.params[0] + np.pi) % (2 * np.pi) - np.pi)
        / 2
        * (two_body_weight if step.name == "rxx" else 1)
        for step in circuit.data
    )

"""The rivals of geodesic synthesis. None of them minimises our cost; we only price their pulses."""

import numpy as np
import qutip
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Operator
from qutip_qtrl import pulseoptim

from gatesynth.model.arrays import Array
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
    controls = [qutip.Qobj(matrix) for matrix in system.matrices]
    np.random.seed(seed)  # noqa: NPY002 (qutip-qtrl draws its start from the global state)
    result = pulseoptim.optimize_pulse_unitary(
        0 * controls[0],
        controls,
        qutip.qeye(system.dimension),
        qutip.Qobj(target),
        num_tslots=SLOTS,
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
    if result.fid_err > INFIDELITY:
        return np.inf
    return float(system.speed(result.final_amps).sum() * time / SLOTS)


def bisected_grape_cost(system: ControlSystem, target: Array) -> float:
    """The cheapest pulse met while bisecting the time, with amplitudes within ±1."""
    short, long, cheapest = 0.0, 2 * TIME, np.inf
    for _ in range(_BISECTIONS):
        time = (short + long) / 2
        runs = (grape_cost(system, target, seed, time, 1.0) for seed in range(_TRIES_AT_EACH_TIME))
        cost = next((cost for cost in runs if cost < np.inf), np.inf)
        short, long = (short, time) if cost < np.inf else (time, long)
        cheapest = min(cheapest, cost)
    return cheapest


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

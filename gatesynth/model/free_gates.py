"""The group K of gates that cost nothing before and after a pulse: target = after · U · before."""

import numpy as np

from gatesynth.errors import UnreachableError
from gatesynth.model.arrays import Array, Phase, evolve
from gatesynth.model.lie import LieClosure, lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

# Advice after a failed search. `is_outside` assumes that the free Hamiltonians act at any time.
ONLY_AT_THE_ENDS = (
    "The free gates act only before and after the pulse, so the target may be out of reach; "
    "if so, add controls."
)


def free_basis(system: ControlSystem) -> Array:
    """Hermitian F_j that span K's algebra, orthonormal under tr(AB) / d, (m, d, d). m may be 0."""
    if not system.free:
        return np.empty((0, system.dimension, system.dimension), complex)
    return lie_closure(system.free).matrices


def random_free_gates(system: ControlSystem, rng: np.random.Generator, *shape: int) -> Array:
    """Gates from all over K, (*shape, d, d)."""
    basis = free_basis(system)
    return evolve(np.tensordot(rng.normal(0, 2 * np.pi, (*shape, len(basis))), basis, 1))


def idle_ends(system: ControlSystem, *shape: int) -> Array:
    """Identities laid out as `Pulse.ends`: (*shape, 2, d, d), or 0 for 2 without free gates."""
    identity = np.eye(system.dimension, dtype=complex)
    return np.tile(identity, (*shape, 2 if system.free else 0, 1, 1))


def free_pulse(system: ControlSystem, target: Array, phase: Phase) -> Pulse | None:
    """The empty pulse, if a target in SU(d) is itself a free gate."""
    if not system.free:
        return None
    logarithms = membership(lie_closure(system.free), target, phase).logarithms
    if not logarithms:
        return None
    nothing = np.empty((0, len(system.controls)))
    identity = np.eye(system.dimension, dtype=complex)
    pulse = Pulse(system, np.empty(0), nothing, identity, evolve(logarithms[0]))
    # It has to be exact up to rounding: correcting an error of δ can cost δ^(1/5).
    return pulse if pulse.error(target, phase) < 1e-11 else None


def joint_closure(system: ControlSystem) -> LieClosure:
    """The algebra of the system's own Hamiltonians and the free ones together."""
    return lie_closure(system.hamiltonians + system.free)


def is_outside(system: ControlSystem, target: Array, phase: Phase) -> bool:
    """Whether a target in SU(d) is proven out of reach. False does not prove it within reach."""
    closure = joint_closure(system)
    return not closure.is_full and membership(closure, target, phase).outside


def check_reachable(system: ControlSystem, target: Array, phase: Phase) -> None:
    if is_outside(system, target, phase):
        raise UnreachableError(
            "The target lies outside the group that the system and the free gates generate "
            f"together (dimension {joint_closure(system).dimension} of "
            f"{system.dimension**2 - 1}), so no pulse makes it; add controls or free gates."
        )

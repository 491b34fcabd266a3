"""Ready-made control systems, each with a slice that suits it."""

from collections.abc import Mapping
from dataclasses import dataclass

from gatesynth.model.system import every_pauli
from gatesynth.reading.amplitude_limits import read_limits
from gatesynth.reading.hamiltonians import parse_controls, show_controls


@dataclass(frozen=True)
class Preset:
    title: str
    about: str
    options: Mapping[str, str]


def chain(qubits: int) -> dict[str, str]:
    """The default controls and slice: X and Z on each qubit, and XX between neighbours."""
    if qubits == 1:
        return {"controls": "X,Z", "x": "X", "y": "Y"}
    if qubits == 2:
        return {"controls": "IX,IZ,XI,ZI,XX", "x": "XX", "y": "YY"}

    def placed(letters: str, at: int) -> str:
        return ("I" * at + letters).ljust(qubits, "I")

    singles = [placed(letter, at) for at in range(qubits) for letter in "XZ"]
    pairs = [placed("XX", at) for at in range(qubits - 1)]
    return {"controls": ",".join(singles + pairs), "x": placed("XX", 0), "y": placed("YY", 0)}


def _nielsen(qubits: int, **more: str) -> dict[str, str]:
    """Every Pauli string as a control, at an r that is small enough for detours to pay."""
    return {
        "controls": show_controls(every_pauli(qubits)),
        "r": "1/3",
        "method": "geodesic",
        **more,
    }


def _device(drift: str, limits: str, x: str, y: str, **more: str) -> dict[str, str]:
    """Its controls are those that the limits name."""
    bounded = read_limits(limits)
    assert bounded is not None
    own = {"controls": show_controls(bounded.named), "drift": drift, "limits": limits}
    return {"method": "time", **own, "x": x, "y": y, **more}


# αIX + βZX and αIY + βZY with α, β = (1 ± √2)/4: ½X on one block, and √2 times that on the other.
_BLOCKADE = ",".join(f"(1+sqrt(2))/4*I{letter}+(1-sqrt(2))/4*Z{letter}" for letter in "XY")

# The paper's system ships at all of these, so that Compare can plot its level sets against r.
PAPER_RATIOS = ("1", "1/1.3", "1/1.6", "1/2", "1/2.5", "1/3", "1/4", "1/5")
# The gates on which the pages compare settings. r has no effect on one qubit, so all are on two.
COMMON_GATES = ("CNOT", "CZ", "SQRT_SWAP", "ISWAP", "QFT", "SWAP")

PRESETS = {
    "paper": Preset(
        "The paper, with XX",
        "X and Z on each of two qubits, and the coupling XX of the paper's figures.",
        chain(2),
    ),
    "paper-xz": Preset(
        "The paper, with XZ",
        "The coupling XZ that the paper lists among its controls.",
        {"controls": "IX,IZ,XI,ZI,XZ", "x": "XZ", "y": "YY"},
    ),
    "one-qubit": Preset(
        "One qubit, X and Z",
        "Y is not a control, so it has to be made by alternating X and Z. r has no effect.",
        chain(1),
    ),
    "exchange": Preset(
        "Exchange coupling",
        "The two qubits exchange excitations through XX+YY.",
        {"controls": "IX,IZ,XI,ZI,XX+YY", "x": "XX+YY", "y": "ZZ"},
    ),
    "drift": Preset(
        "The paper's stand-in for drift",
        "XX has the usual price when it is positive, and the price 20 when it is negative. For a "
        "real drift, which is always on, choose a device.",
        {**chain(2), "weights": "XX=auto:20"},
    ),
    "chain": Preset(
        "Three-qubit chain",
        "X and Z on each of three qubits, and XX between neighbours.",
        chain(3),
    ),
    "three-body": Preset(
        "Three-body term",
        "The same chain. The axis a is the sum of both couplings. The axis b is XZX, which is not "
        "a control.",
        {**chain(3), "x": "XXI+IXX", "y": "XZX", "extent": "1"},
    ),
    "nielsen-1": Preset(
        "Nielsen, one qubit",
        "X and Y have the price 1, and Z has the price 1/r. Except for small angles, a detour "
        "through X and Y is cheaper than using Z alone.",
        _nielsen(1, weights="Z=1/r", x="X", y="Z"),
    ),
    "nielsen-2": Preset(
        "Nielsen, two qubits",
        "All 15 Pauli strings. Those on one qubit have the price 1, and those on two 1/r.",
        _nielsen(2, x="XI", y="ZZ"),
    ),
    "nielsen": Preset(
        "Nielsen, three qubits",
        "All 63 Pauli strings. Those on one or two qubits have the price 1, and those on three "
        "1/r. Nielsen's penalty is q = 1/r².",
        _nielsen(3, weights="2-body=1", x="ZZI", y="ZZZ", resolution="21"),
    ),
    "rydberg": Preset(
        "Rydberg blockade",
        "One laser drives two atoms: the first letter picks the block, |01⟩ or |11⟩, and the "
        "second its Rydberg partner. The gate ZI is then a CZ, up to free one-atom phases.",
        {
            "method": "geodesic",
            "controls": show_controls(parse_controls(_BLOCKADE)),
            "weights": "1,1",
            "phase": "exact",
            "up_to": "3*IZ-ZZ",
            "through": "ZI",
            "x": "0.5*IZ+0.5*ZZ",
            "y": "0.5*IX+0.5*ZX",
            "extent": "pi",
        },
    ),
    "driven-qubit": Preset(
        "Device: one driven qubit",
        "The qubit always rotates about Z, and has one weak drive along X.",
        _device("Z", "X<=0.5", "Z", "X"),
    ),
    "ising": Preset(
        "Device: Ising pair",
        "ZZ is always on, and each qubit has a drive in the X-Y plane.",
        _device("ZZ", "XI,YI<=3; IX,IY<=3", "ZZ", "XX"),
    ),
    "exchange-pair": Preset(
        "Device: exchange pair",
        "XX+YY is always on, and each qubit has a drive along X and a detuning along Z.",
        _device("XX+YY", "XI<=2; ZI<=2; IX<=2; IZ<=2", "XX+YY", "ZZ"),
    ),
    "cross-resonance": Preset(
        "Device: cross-resonance",
        "Two detuned qubits with a weak exchange. Driving the first at the frequency of the "
        "second makes ZX.",
        _device("0.5*XX+0.5*YY+2*ZI", "XI,YI<=2; IX,IY<=2", "ZX", "IX"),
    ),
}

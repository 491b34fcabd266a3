"""Inputs beyond the limits, each with words of its refusal. Run as a script, it caps itself."""

import io
import json
import resource
import signal

import numpy as np

from gatesynth.errors import InputError
from gatesynth.reading.gates import read_gate
from gatesynth.reading.npy import write_npz
from tests.reading.known import mat_file

MEMORY_BYTES = 2**30
CPU_SECONDS_EACH = 10
QASM = "OPENQASM 3; qubit[2] q;\n"


def npy_header(shape):
    stream = io.BytesIO()
    header = {"descr": "<c16", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(stream, header)
    return stream.getvalue()


def doubling(levels, first="a", second="a"):
    gates = [f"gate g{n + 1}(a) r {{ g{n}({first}) r; g{n}({second}) r; }}" for n in range(levels)]
    return QASM + "gate g0(a) r { rx(a) r; }" + "".join(gates) + f"g{levels}(1) q[0];"


def cases():
    return {
        "text over 1 MB": ("0," * 500_001, "1 MB"),
        "bytes over 1 MB": (b" " * 1_000_001, "1 MB"),
        "wide characters over 1 MB": ("π" * 600_000, "1 MB"),
        "a long sum": ("X+" * 400_000 + "X", "too long"),
        "a wide table": (("0," * 500 + "\n") * 500, "too long"),
        "a tall table": ("0 1\n" * 5_000, "lines"),
        "a long word": ("x" * 150_000, "the limit is 4"),
        "a long number": ("1" * 150_000, "too large"),
        "round brackets": ("(" * 51 + "X" + ")" * 51, "nested"),
        "square brackets": ("[" * 5_000 + "1" + "]" * 5_000, "nested"),
        "braces": ("{" * 5_000 + "1" + "}" * 5_000, "nested"),
        "calls": ("exp(" * 51 + "X" + ")" * 51, "nested"),
        "signs": ("-" * 5_000 + "X", "nested"),
        "a tower": ("X" + "^1" * 5_000, "nested"),
        "JSON": ('{"a":' * 2_000 + "1" + "}" * 2_000, "nested"),
        "LaTeX": (r"\sqrt" * 5_000 + "2", "nested"),
        "a power of a number": ("9^9^9^9 X", "too large"),
        "a power of a gate": ("H^(10^100)", "too large"),
        "a power that overflows": ("(2*X)^999999", "too large"),
        "an exponential": ("exp(i*1e300*X)", "too large"),
        "kron": ("kron(" + "CNOT," * 100 + "X)", "the limit is 4"),
        "a tensor product": ("H⊗" * 100 + "H", "the limit is 4"),
        "controls": ("ctrl(" * 40 + "X" + ")" * 40, "the limit is 4"),
        "an identity": ("eye(100000)", "from 2 to 16"),
        "a Fourier transform": ("qft(40)", "from 1 to 4"),
        "a register": ("OPENQASM 2.0; qreg q[1000000000];", "the limit is 4"),
        "a physical qubit": ("OPENQASM 3; h $1000000000;", "the limit is 4"),
        "control qubits": (QASM + "ctrl(100000) @ x q[0];", "control qubits"),
        "doubling gates": (doubling(45), "Written out"),
        "doubling gates, all distinct": (doubling(23, "a/2", "a/3+1"), "operations"),
        "a chain of gates": (doubling(60).replace("r; g", "r; //").replace("}", "\n}"), "nested"),
        "a long circuit": (QASM + "h q;" * 200_000, "too long"),
        "an .npy header": (npy_header((10**5, 10**5)), "header claims"),
        "an empty .npy of vast shape": (npy_header((10**12, 0)), "the limit is 4"),
        "an .npz that unpacks": (write_npz({"a": np.zeros(3 * 10**6)}), "unpacks to"),
        "a site": ("X0 Z999999999", "the limit is 4"),
        "many sites": (" ".join(f"X{n}" for n in range(5_000)), "the limit is 4"),
        "a .mat file that unpacks": (mat_file({"U": np.zeros(10**6)}, True), "unpacks to"),
        "a device": ("/dev/zero", "not a regular file"),
    }


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    for name, (source, _) in cases().items():
        # Processor time, so that a busy machine cannot fail the test. The signal ends the process.
        signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS_EACH)
        try:
            message = f"accepted as {read_gate(source).label}"
        except InputError as error:
            message = str(error)
        print(json.dumps([name, message]), flush=True)

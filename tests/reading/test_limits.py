"""Whatever comes in, the answer is a gate or the project's own error."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gatesynth.errors import InputError
from gatesynth.reading.gates import read_gate_bytes, read_gate_text
from gatesynth.reading.hamiltonians import parse_controls
from gatesynth.reading.scalars import parse_number
from tests.reading.known import SAMPLES, X, assert_reads

PIECES = [
    *"()[]{},;:=+-*/^@&|'\"\\.#%$ \t\n01IijeXHπ⊗†√",
    *("0.5", "1e308", "1e-400", "nan", "XX", "exp(", "kron(", "diag(", "rx(", "Sqrt[", "[[", "]]"),
    *(r"\frac", r"\sqrt", r"\begin{pmatrix}", r"\end{pmatrix}", '{"real":', '"imag":', "null"),
    *("X0", "Z_1", "σ", "^(1)", "_", "𝟙", "[X0 Y1]", "(2)", "log(", "#pragma ", "/403", "box {"),
    *("Ix", "Sz", "n", "σ+", "|1>", "<0|", "|e><g|", "h.c.", "a†", "^{⊗2}", "CNOT_21", "HT", "°"),
    *("OPENQASM 3;", "qubit[2] q;", "gate g a {", "q[0]", "ctrl @", "pow(2) @", "Columns 1 and 2"),
]
FRAGMENTS = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
SAMPLE_TEXTS = [path.read_text(encoding="utf-8") for path in sorted(SAMPLES.iterdir())]
SEEDED = settings(max_examples=300, derandomize=True, deadline=None, database=None)


@st.composite
def damaged_samples(draw):
    text = draw(st.sampled_from(SAMPLE_TEXTS))
    start = draw(st.integers(0, len(text)))
    return text[:start] + draw(FRAGMENTS) + text[start + draw(st.integers(0, 9)) :]


def outcome(read, source):
    try:
        return read(source)
    except InputError as error:
        assert str(error).isprintable()
        assert len(str(error)) < 500
        return None


def assert_gate_or_refusal(read, source):
    if gate := outcome(read, source):
        product = gate.matrix.conj().T @ gate.matrix
        np.testing.assert_allclose(product, np.eye(2**gate.qubits), atol=2e-12)


@pytest.mark.filterwarnings("error")
@SEEDED
@given(st.text() | FRAGMENTS | damaged_samples())
def test_any_text(text):
    assert_gate_or_refusal(read_gate_text, text)
    assert np.isfinite(outcome(parse_number, text) or 0)
    assert outcome(parse_controls, text) != ()


@SEEDED
@given(st.sampled_from([b"", b"\x93NUMPY\x01\x00", b"PK\x03\x04", b"\xff\xfe"]), st.binary())
def test_any_bytes(start, rest):
    assert_gate_or_refusal(read_gate_bytes, start + rest)


def test_the_limits_themselves_are_allowed():
    assert_reads("(" * 50 + "X" + ")" * 50, X)
    assert_reads("1*inv(" * 50 + "X" + ")" * 50, X)
    assert_reads(b"0,1\n1,0".ljust(1_000_000, b"\n"), X)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
def test_oversized_input_is_refused_under_caps_on_memory_and_time():
    from tests.reading import oversized

    run = subprocess.run(
        [sys.executable, "-m", oversized.__name__],
        cwd=SAMPLES.parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (run.returncode, run.stderr) == (0, ""), run.stdout[-300:]
    messages = dict(map(json.loads, run.stdout.splitlines()))
    cases = oversized.cases()
    assert {n: messages[n] for n, (_, words) in cases.items() if words not in messages[n]} == {}

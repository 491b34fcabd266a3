"""The files of MATLAB, Octave and Excel."""

import io

import numpy as np
import openpyxl
import pytest
import scipy.sparse
import sympy
from scipy.linalg import expm

from tests.reading.known import CNOT, SAMPLE_GATE, SAMPLES, H, S, Y, assert_reads, mat_file, refusal

CYCLE = np.eye(4)[:, [1, 2, 3, 0]]


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    book.save(stream)
    return stream.getvalue()


def test_mat_files():
    workspace = {"U": SAMPLE_GATE, "r": 1, "i": 2, "note": "text"}
    gate = assert_reads(mat_file(workspace, compressed=True), SAMPLE_GATE, within=0)
    assert "r, i, note" in gate.notes[0]
    assert_reads(mat_file({"P": scipy.sparse.csc_array(CYCLE)}), CYCLE)
    assert "No single matrix" in refusal(mat_file({"A": H, "B": S}))
    assert "-v7" in refusal(b"MATLAB 7.3 MAT-file" + bytes(200))


def test_a_mat_file_that_crashes_scipy_is_refused():
    data = bytearray(mat_file({"U": S}))
    data[176] = 99  # The type of the entries.
    assert "damaged" in refusal(data)


def test_workbooks():
    rows = [["My gate"], [], *([None, *(f"{z:.17g}" for z in row)] for row in SAMPLE_GATE)]
    assert "My gate" in assert_reads(workbook(Gate=rows), SAMPLE_GATE).notes[0]
    assert_reads(workbook(Gate=[["=1/SQRT(2)"] * 2, ["=1/SQRT(2)", "=-1/SQRT(2)"]]), H)
    assert_reads(workbook(Real=SAMPLE_GATE.real, Imag=SAMPLE_GATE.imag), SAMPLE_GATE)
    assert "About" in assert_reads(workbook(About=[["Tuesday"]], Gate=CNOT), CNOT).notes[0]
    assert "No single matrix" in refusal(workbook(A=H, B=CNOT))
    assert "is negative" in refusal(workbook(Gate=[["(0.6)", "(0.8)"], [0.8, "(0.6)"]]))
    assert "empty" in refusal(workbook())
    assert "damaged" in refusal(workbook(Gate=H)[:-30])


def test_a_workbook_that_is_too_large():
    assert "too much" in refusal(workbook(Gate=[[f"{n}" + "a" * 30_000] for n in range(150)]))


@pytest.mark.parametrize(
    ("saved", "expected"),
    [
        ("complex diagonal matrix\n# rows: 2\n# columns: 2\n(1,0)\n(0,1)", S),
        ("diagonal matrix\n# rows: 4\n# columns: 4\n1\n1\n1\n-1", np.diag([1, 1, 1, -1])),
        ("permutation matrix\n# size: 4\n# orient: c\n2\n3\n4\n1", CYCLE),
        ("sparse complex matrix\n# nnz: 2\n# rows: 2\n# columns: 2\n2 1 (0,1)\n1 2 (0,-1)", Y),
    ],
)
def test_octaves_special_matrices(saved, expected):
    assert_reads(f"```\n# Created by Octave\n# name: U\n# type: {saved}\n\n```\n", expected)


def test_rational_displays_are_rounded_numbers():
    text = "U =\n\n    385/403  -409/1384\n   409/1384    385/403\n"
    assert "projected" in assert_reads(text, expm(-0.3j * Y), within=1e-5).notes[-1]
    text = "1 + 0i   0 + 0i\n0 + 0i   985/1393 + 985/1393i"
    assert_reads(text, np.sqrt(S), within=1e-6)
    assert "not unitary" in refusal("385/403 -419/1384\n409/1384 385/403")


def test_sympys_plain_display():
    assert_reads("[0  -I]\n[     ]\n[I  0 ]", Y)
    root = sympy.Matrix([[1, 1], [1, -1]]) / sympy.sqrt(2)
    assert "several lines" in refusal(sympy.pretty(root, use_unicode=False))


def test_a_matlab_string_beside_the_gate_is_left_out():
    gate = assert_reads(SAMPLES.parent / "workspace.mat", H)
    assert "a string" in gate.notes[0]

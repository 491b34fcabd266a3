"""Ways to print a matrix. Where the program is installed, it does the printing itself."""

import io
import json

import numpy as np
import pandas
import qutip
import sympy
from qiskit.quantum_info import Operator


def grid(matrix, entry, between, rows="\n"):
    return rows.join(between.join(entry(z) for z in row) for row in matrix.tolist())


def spaced(z, unit="i", form="7.4f"):
    return f"{z.real:{form}} {'-' if z.imag < 0 else '+'} {abs(z.imag):{form[1:]}}{unit}"


def tight(z, unit="i"):
    return f"{z.real:.4f}{z.imag:+.4f}{unit}"


def savetxt(matrix, **options):
    stream = io.StringIO()
    np.savetxt(stream, matrix, **options)
    return stream.getvalue()


def matlab_blocks(matrix, width=3, heading="  Columns {} through {}", single="  Column {}"):
    parts = ["U ="]
    for start in range(0, len(matrix), width):
        end = min(start + width, len(matrix))
        parts.append(heading.format(start + 1, end) if end > start + 1 else single.format(end))
        parts.append(grid(matrix[:, start:end], spaced, "  "))
    return "\n\n".join(parts)


def mathematica(z):
    return spaced(z, " I", " .6g").replace("e-", "*^-")


def wrapped(matrix):
    lines = [row[k : k + 3] for row in matrix.tolist() for k in range(0, len(row), 3)]
    return "\n".join("  ".join(map(tight, line)) for line in lines)


def pairs(matrix):
    return np.stack([matrix.real, matrix.imag], axis=-1)


def markdown(matrix):
    head = "|" + "|".join(f" c{k} " for k in range(len(matrix))) + "|\n"
    return head + "|---" * len(matrix) + "|\n| " + grid(matrix, tight, " | ", " |\n| ") + " |"


def r_console(matrix):
    head = "   ".join(f"[,{k + 1}]" for k in range(len(matrix)))
    return "\n".join(
        [head, *(f"[{k + 1},] " + " ".join(map(tight, row)) for k, row in enumerate(matrix))]
    )


def symbolic(matrix):
    return sympy.Matrix(matrix.round(6).tolist())


def labelled(matrix):
    kets = [f"|{k:0{len(matrix).bit_length() - 1}b}>" for k in range(len(matrix))]
    return pandas.DataFrame(matrix, index=kets, columns=kets)


PRINTERS = {
    "numpy print": str,
    "numpy repr": repr,
    "numpy repr, single": lambda m: repr(m.astype(np.complex64)),
    "numpy matrix": lambda m: repr(m).replace("array", "np.matrix"),
    "numpy, 3 places": lambda m: np.array2string(m, precision=3, suppress_small=True),
    "numpy, narrow": lambda m: np.array2string(m, max_line_width=40),
    "numpy, exponents": lambda m: np.array2string(m, formatter={"all": "{:.5e}".format}),
    "numpy scalars": lambda m: str([list(row) for row in m]),
    "savetxt": savetxt,
    "savetxt, commas": lambda m: savetxt(m, delimiter=",", header="my gate"),
    "savetxt, parts in turn": lambda m: savetxt(m.copy().view(float)),
    "savetxt, parts in blocks": lambda m: savetxt(np.hstack([m.real, m.imag]), fmt="%.6f"),
    "python lists": lambda m: f"U = {m.tolist()}",
    "python tuples": lambda m: str(tuple(map(tuple, m.tolist()))),
    "python strings": lambda m: str([[str(z) for z in row] for row in m.tolist()]),
    "python session": lambda m: f">>> print(U)\n{m}\n>>> ",
    "ipython": lambda m: f"In [3]: U\nOut[3]: \n{m!r}",
    "code fence": lambda m: f"```python\n{m!r}\n```",
    "pandas csv": lambda m: pandas.DataFrame(m).to_csv(),
    "pandas csv, no index": lambda m: pandas.DataFrame(m).to_csv(index=False),
    "pandas csv, kets": lambda m: labelled(m).to_csv(index_label="state"),
    "pandas print": lambda m: pandas.DataFrame(m).to_string(),
    "qutip": lambda m: str(qutip.Qobj(m)),
    "qiskit operator": lambda m: repr(Operator(m)),
    "sympy print": lambda m: str(symbolic(m)),
    "sympy repr": lambda m: repr(symbolic(m)),
    "sympy pretty": lambda m: sympy.pretty(symbolic(m), use_unicode=True, wrap_line=False),
    "sympy latex": lambda m: sympy.latex(symbolic(m)),
    "sympy mathematica": lambda m: sympy.mathematica_code(symbolic(m)),
    "sympy octave": lambda m: sympy.octave_code(symbolic(m)),
    "sympy julia": lambda m: sympy.julia_code(symbolic(m)),
    "matlab display": lambda m: ">> U\n\nU =\n\n" + grid(m, spaced, "  "),
    "matlab blocks": matlab_blocks,
    "octave blocks": lambda m: matlab_blocks(m, 2, " Columns {} and {}:"),
    "matlab factor": lambda m: "ans =\n\n   1.0e-01 *\n\n" + grid(10 * m, spaced, "  "),
    "matlab literal": lambda m: "U = [" + grid(m, tight, " ", "; ") + "];",
    "matlab script": lambda m: "% target\nU = [" + grid(m, spaced, ", ", "; ...\n  ") + "];",
    "matlab lines": lambda m: "U = [\n" + grid(m, spaced, "  ") + "\n]",
    "matlab, no brackets": lambda m: grid(m, tight, ", ", "; "),
    "rows in brackets": lambda m: "[" + grid(m, spaced, ", ", "]\n[") + "]",
    "julia display": lambda m: (
        f"{len(m)}×{len(m)} Matrix{{ComplexF64}}:\n"
        + grid(m, lambda z: f"{z.real:.6g}{z.imag:+.6g}im", "  ")
    ),
    "julia show": lambda m: "ComplexF64[" + grid(m, lambda z: spaced(z, "im"), " ", "; ") + "]",
    "mathematica": lambda m: "Out[4]= {{" + grid(m, mathematica, ", ", "},\n {") + "}}",
    "mathematica, precision marks": lambda m: (
        "{{" + grid(m, lambda z: f"Complex[{z.real:.15f}`, {z.imag:.15f}`]", ", ", "}, {") + "}}"
    ),
    "mathematica table": lambda m: grid(m, mathematica, "\t"),
    "latex": lambda m: (
        "$$U = \\begin{bmatrix}\n" + grid(m, spaced, " & ", " \\\\\n") + " \\\\\n\\end{bmatrix}.$$"
    ),
    "latex array": lambda m: (
        f"\\left(\\begin{{array}}{{{'c' * len(m)}}}"
        + grid(m, lambda z: spaced(z, r"\,\mathrm{i}"), "&", r"\\[2pt]")
        + "\\end{array}\\right)"
    ),
    "eigen": lambda m: grid(m, lambda z: f"({z.real:.6g},{z.imag:.6g})", " "),
    "fortran": lambda m: grid(m, lambda z: f"({z.real:.8E}, {z.imag:.8E})".replace("E", "D"), " "),
    "r": r_console,
    "unit first": lambda m: grid(
        m, lambda z: f"{z.real:.4f}{'-+'[z.imag > 0]}j{abs(z.imag):.4f}", ","
    ),
    "pasted cells": lambda m: grid(m, tight, "\t", "\r\n"),
    "pasted cells, commas": lambda m: grid(m, tight, "\t").replace(".", ","),
    "spaces, commas": lambda m: grid(m, tight, " ").replace(".", ","),
    "semicolons, title": lambda m: "Gatter 2;;\n;;\n" + grid(m, tight, ";").replace(".", ","),
    "quoted, commas": lambda m: grid(m, lambda z: f'"{tight(z)}"'.replace(".", ","), ","),
    "margins": lambda m: ",,,\n,," + grid(m, tight, ",", ",\n\n,,") + ",\n,,,",
    "typeset minus": lambda m: grid(m, spaced, "\u00a0\u00a0").replace("-", "−"),
    "wrapped": wrapped,
    "markdown": markdown,
    "json pairs": lambda m: json.dumps(pairs(m).tolist(), indent=2),
    "json planes": lambda m: json.dumps([m.real.tolist(), m.imag.tolist()]),
    "json parts": lambda m: json.dumps({"real": m.real.tolist(), "imag": m.imag.tolist()}),
    "json strings": lambda m: json.dumps({"name": "U", "matrix": m.astype(str).tolist()}),
    "json objects": lambda m: json.dumps(
        [[{"re": z.real, "im": z.imag} for z in row] for row in m.round(5).tolist()]
    ),
}

"""The works that the lessons cite, in Markdown, by first author and year."""


def _arxiv(number: str) -> str:
    return f"[arXiv:{number}](https://arxiv.org/abs/{number})."


def _doi(name: str) -> str:
    return f"[doi:{name}](https://doi.org/{name})."


REFERENCES = {
    "brown2018": "A. R. Brown and L. Susskind, “Second law of quantum complexity”, *Physical "
    f"Review D* 97, 086015 (2018). {_arxiv('1701.01107')}",
    "dowling2008": "M. R. Dowling and M. A. Nielsen, “The geometry of quantum computation”, "
    f"*Quantum Information and Computation* 8, 861 (2008). {_arxiv('quant-ph/0701004')}",
    "khaneja2001": "N. Khaneja, R. Brockett and S. J. Glaser, “Time optimal control in spin "
    f"systems”, *Physical Review A* 63, 032308 (2001). {_doi('10.1103/PhysRevA.63.032308')}",
    "matsumoto2008": "K. Matsumoto and K. Amano, “Representation of quantum circuits with Clifford "
    f"and π/8 gates” (2008). {_arxiv('0806.3834')}",
    "mceneaney2006": "W. M. McEneaney, *Max-Plus Methods for Nonlinear Control and Estimation* "
    "(Birkhäuser, 2006).",
    "montgomery2002": "R. Montgomery, *A Tour of Subriemannian Geometries, Their Geodesics and "
    "Applications* (American Mathematical Society, 2002).",
    "nielsen2006": "M. A. Nielsen, M. R. Dowling, M. Gu and A. C. Doherty, “Quantum computation as "
    f"geometry”, *Science* 311, 1133 (2006). {_arxiv('quant-ph/0603161')}",
    "nielsen2010": "M. A. Nielsen and I. L. Chuang, *Quantum Computation and Quantum Information* "
    "(Cambridge University Press, 2010), chapters 1, 2 and 4.",
    "ross2016": "N. J. Ross and P. Selinger, “Optimal ancilla-free Clifford+T approximation of "
    "z-rotations”, *Quantum Information and Computation* 16, 901 (2016). " + _arxiv("1403.2975"),
    "sridharan2010": "S. Sridharan, M. Gu, M. R. James and W. M. McEneaney, “A reduced complexity "
    f"numerical method for optimal gate synthesis” (2010). {_arxiv('1011.6013')}",
    "zhang2003": "J. Zhang, J. Vala, S. Sastry and K. B. Whaley, “Geometric theory of nonlocal "
    f"two-qubit operations”, *Physical Review A* 67, 042313 (2003). {_arxiv('quant-ph/0209120')}",
}

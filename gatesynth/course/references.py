"""The works that the lessons cite, in Markdown, by first author and year."""


def _arxiv(number: str) -> str:
    return f"[arXiv:{number}](https://arxiv.org/abs/{number})"


REFERENCES = {
    "nielsen2010": "M. A. Nielsen and I. L. Chuang, *Quantum Computation and Quantum Information* "
    "(Cambridge University Press, 2010). Section 1.2 has the Bloch sphere, and chapter 4 has gates "
    "and circuits.",
}

"""The words and numbers that go beside the picture of a pulse."""

import math

from gatesynth.engine.results import Count, Point, Reach, Synthesis
from gatesynth.model.device import Device


def count_text(count: float, lower_bound: float) -> str:
    """A count, or what is known in its place."""
    if not math.isnan(count):
        return f"{count:.0f}"
    return "out of reach" if math.isinf(lower_bound) else f"more than {lower_bound - 1:.0f}"


def headline(result: Synthesis | Reach) -> str:
    """Plain text, which holds the user's own name for the gate."""
    label = result.request.target.label
    if isinstance(result, Reach):
        return f"Can {label} be made within T = {result.request.time:g}? {result.answer.title()}."
    if isinstance(result, Count):
        return f"The cheapest circuit within {result.request.tolerance:g} of {label}"
    return f"The best {'pulse' if result.word is None else 'word'} found for {label}"


def proof_text(result: Point | Synthesis) -> str:
    """A sentence on how much of the cost is proven, and by what. Empty unless a pulse is exact."""
    if (words := result.proven) is None:
        return ""
    if result.lower_bound <= 0 and result.gap:
        return "No lower bound is proven for this gate."
    by = f", proven by {result.argument}" if result.argument and result.lower_bound > 0 else ""
    return f"{words[0].upper()}{words[1:]}{by}."


def facts_of(result: Point | Synthesis | Reach) -> dict[str, str]:
    """The main figures by name. A word's V is never called the cost of the gate."""
    if isinstance(result, Reach):
        bounds = {"Least time, at least": result.lower_bound, "At most": result.upper_bound}
        return {name: f"{time:.4f}" for name, time in bounds.items() if math.isfinite(time)}
    if isinstance(result, Count):
        title = result.request.solver.layer(result.request, "cost").title
        miss = "Error" if result.circuit else "Least error found"
        count = count_text(result.cost, result.lower_bound)
        return {title: count, miss: "0" if result.nearest < 1e-11 else f"{result.nearest:.3g}"}
    if result.pulse is not None and isinstance(result.pulse.system, Device):
        return {
            "Time T, best found": f"{result.cost:.4f}",
            "Speed limit": f"{result.lower_bound:.4f}",
            "Error": f"{result.error:.1e}",
        }
    bound = {"Lower bound on C₀": f"{result.lower_bound:.4f}"}
    if result.pulse is None:
        return {"Cost C₀": "no pulse"} | bound
    if result.word is None:
        return {
            "Cost C₀, best found": f"{result.pulse.cost:.4f}",
            **bound,
            "Duration": f"{result.pulse.duration:.4f}",
            "Error": f"{result.error:.1e}",
        }
    return {
        "Relaxed cost V": f"{result.pulse.cost + result.penalty:.4f}",
        "Control cost": f"{result.pulse.cost:.4f}",
        "Terminal penalty": f"{result.penalty:.4f}",
        **bound,
    }

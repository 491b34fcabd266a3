"""The former name of the search with free gates."""

from gatesynth.methods.geodesic.gate.search import find_pulse as find_pulse_up_to

__all__ = ["find_pulse_up_to"]

"""The former name of slice_pulses.py."""

from gatesynth.methods.steering.slice_pulses import NOT_FOUND, OUTSIDE_GROUP
from gatesynth.methods.steering.slice_pulses import SlicePulses as PulseField

__all__ = ["NOT_FOUND", "OUTSIDE_GROUP", "PulseField"]

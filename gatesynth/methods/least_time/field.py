"""The former name of timed_pulses.py."""

from gatesynth.methods.least_time.timed_pulses import TimedPulses as TimeField

__all__ = ["TimeField"]

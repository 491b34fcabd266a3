"""Max-plus on a line, as the lower envelope of a few curves."""

from gatesynth.ui.learn.envelope.numbers import envelope

__all__ = ["envelope"]

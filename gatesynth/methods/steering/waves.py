"""The former name of runner.py."""

from gatesynth.methods.steering.runner import Runner


class Waves(Runner):
    in_waves = Runner.in_parallel

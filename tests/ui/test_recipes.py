"""The Python and the commands that the app shows must ask for the very same thing."""

import ast
import shlex

import pytest

from gatesynth.cli.parser import parse
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest
from gatesynth.engine.sweeps import expand
from gatesynth.reading.gates import Gate, read_gate
from gatesynth.ui.common.recipes import command_for, python_for, shell_of

KINDS = {"landscape": LandscapeRequest, "synthesize": GateRequest, "reach": ReachRequest}
CASES = [
    [LandscapeRequest.parse()],
    [LandscapeRequest.parse(preset="drift", x="-XX", y="0.5*YY+ZI", steps=2, cap="5,9")],
    [LandscapeRequest.parse(r=r, method="geodesic") for r in ("1/1.3", "1/3")],
    [LandscapeRequest.parse(method=method) for method in ("maxplus", "geodesic")],
    [GateRequest.parse("CNOT @ kron(H, T)", r=0.5)],
    [GateRequest.parse(Gate(read_gate("H").matrix, "'; rm -r $(pwd) #"))],
    [GateRequest.parse(Gate(read_gate("H").matrix, "X"))],
    [ReachRequest.parse("I", controls="X,Z", time=2)],
]


def requests_of(verb, targets, options):
    return expand(options) if verb == "sweep" else [KINDS[verb].parse(*targets, **options)]


@pytest.mark.parametrize("requests", CASES)
def test_the_python(requests):
    asked = []
    for call in ast.walk(ast.parse(python_for(requests))):
        if isinstance(call, ast.Call):
            options = {word.arg: ast.literal_eval(word.value) for word in call.keywords}
            asked += requests_of(call.func.attr, map(ast.literal_eval, call.args), options)
    assert asked == requests


@pytest.mark.parametrize("requests", CASES)
def test_the_command(requests):
    asked = []
    for line in command_for(requests).splitlines():
        _, verb, *words = shlex.split(line)
        flags = vars(parse([verb, *words]))
        options = {name: flags[name] for name in KINDS.get(verb, LandscapeRequest).option_names()}
        asked += requests_of(verb, [flags["target"]] if "target" in flags else [], options)
    assert asked == requests


def test_a_visitor_on_windows_gets_its_quotes():
    shell = shell_of("Mozilla/5.0 (Windows NT 10.0; Win64; x64)")
    assert shell_of("Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)") == "bash"
    # Bare, PowerShell would read a list in the commas and a variable in the @.
    assert command_for([GateRequest.parse("CNOT @ kron(H, T)", r=0.5)], shell) == (
        'gatesynth synthesize "CNOT @ kron(H, T)" --r "0.5" -o synthesize.html'
    )
    for requests in CASES:
        assert shlex.split(command_for(requests, shell)) == shlex.split(command_for(requests))

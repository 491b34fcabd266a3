"""Programs written against a release, which every later release must still run.

Those in this folder are for release 2e0bee7, and those in second/ for what c05af56 added. They use
only what that release's README, docs and docstrings state, and never an inner module. A later
release may add keys, layers and options, so these tests ask for inclusion.
"""

import json
import pkgutil
import signal
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


@dataclass
class Ran:
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Run the `gatesynth` command in this process and in `tmp_path`, and check its exit status."""
    scripts = tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]["scripts"]
    entry_point = pkgutil.resolve_name(scripts["gatesynth"])
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["gatesynth", *map(str, arguments)])
        handler = signal.getsignal(signal.SIGINT)
        try:
            with pytest.raises(SystemExit) as exited:
                sys.exit(entry_point())
        finally:
            signal.signal(signal.SIGINT, handler)
        ran = Ran(*capsys.readouterr())
        assert exited.value.code == status, ran.err
        return ran

    return run

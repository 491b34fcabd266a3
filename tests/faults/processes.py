"""The command line in a process of its own, to which things can be done."""

import json
import resource
import subprocess
import sys

SMALL = ["landscape", "--steps", "3", "--pruning", "none", "--extent", "0.2", "--json"]


def start(arguments, before="", limits=None, **options):
    """`before` is Python that runs first, and `limits` maps resources to their caps."""
    caps = "".join(f"resource.setrlimit({k}, ({v}, {v}))\n" for k, v in (limits or {}).items())
    code = f"import os, resource\n{caps}{before}\nfrom gatesynth.cli.main import run\nrun()"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", code, *map(str, arguments)], **pipes, **options)


def finish(process):
    """The printed cost, and stderr, of a process that must succeed."""
    out, err = process.communicate(timeout=200)
    assert process.returncode == 0, err
    return json.loads(out)["cost"], err


FULL_DISK = {resource.RLIMIT_FSIZE: 500}

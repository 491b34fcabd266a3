"""Streams that cannot hold ⊗ or ε, as piped output on Windows cannot."""

import errno
import io
import json
import os
import subprocess
import sys

import pytest

from gatesynth.cli.main import main

QUICK = ["--method", "maxplus", "--steps", "1", "--pruning", "none"]
COMMANDS = ["app", "landscape", "synthesize", "reach", "sweep", "closure", "cache"]


@pytest.fixture(params=["cp1252", "cp437", "ascii"])
def run(request, monkeypatch):
    def call(*arguments, status=0, stdin=b""):
        streams = [io.TextIOWrapper(io.BytesIO(data), request.param) for data in (stdin, b"", b"")]
        with monkeypatch.context() as patch:
            for name, stream in zip(("stdin", "stdout", "stderr"), streams, strict=True):
                patch.setattr(sys, name, stream)
            try:
                ended = main(list(map(str, arguments)))
            except SystemExit as leaving:
                ended = leaving.code
        assert ended == status
        for stream in streams[1:]:
            stream.seek(0)
        return [stream.read() for stream in streams[1:]]

    return call


def test_help_and_reports_are_spelled_out(run):
    for arguments in [*([name, "--help"] for name in COMMANDS), ["landscape"], ["cache", "list"]]:
        out, _ = run(*arguments)
        assert out
        assert "\\u" not in out


def test_a_gate_with_a_sign_that_the_encoding_lacks(run, tmp_path):
    out, err = run("synthesize", "H⊗I", *QUICK, "-o", tmp_path / "门.json")
    assert out.startswith("H(x)I")
    assert "\\u95e8.json" in err
    piped, _ = run("synthesize", "-", *QUICK, "--json", stdin="H⊗I".encode())
    saved = json.loads((tmp_path / "门.json").read_bytes())
    assert json.loads(piped)["cost"] == saved["cost"]
    assert "H⊗I" in str(json.loads(run("synthesize", "H⊗I", *QUICK, "--json")[0]))


def test_an_error_is_still_told(run):
    assert run("synthesize", "H⊗门", status=2)[1].startswith("error: ")


@pytest.mark.parametrize(("platform", "code"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_closed_pipe_does_not_cost_the_file(platform, code, tmp_path, monkeypatch):
    class Closed(io.StringIO):
        def write(self, text):
            patch.setattr(sys, "platform", platform)
            raise OSError(code, "closed")

        def fileno(self):
            return spare.fileno()

    with (tmp_path / "spare").open("wb") as spare, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", Closed())
        status = main(["landscape", "-o", str(tmp_path / "kept.csv")])
    assert status == 1
    assert (tmp_path / "kept.csv").read_bytes().startswith(b"x,y,cost")


def test_a_failed_file_does_not_cost_the_answer(run, tmp_path):
    out, err = run("reach", "SWAP", "--time", "0.1", "-o", tmp_path / "none.qasm", status=2)
    assert out.startswith("no")
    assert "no pulse" in err


def test_no_file_is_opened_in_the_locales_encoding(tmp_path):
    strict = ["-X", "warn_default_encoding", "-W", "always::EncodingWarning"]
    command = [sys.executable, *strict, "-m", "gatesynth", "landscape", "-o", tmp_path / "map.html"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True
    )
    assert done.returncode == 0
    warned = [line for line in done.stderr.splitlines() if b"EncodingWarning" in line]
    assert not [line for line in warned if b"site-packages" not in line]

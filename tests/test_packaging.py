"""The project as it is installed elsewhere: from a wheel, and from a git URL."""

import json
import os
import shutil
import site
import socket
import subprocess
import sys
import sysconfig
import time
import urllib.request
import venv
from pathlib import Path

import psutil
import pytest

ROOT = Path(__file__).parents[1]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]
PAGES = """
import sys
from streamlit.testing.v1 import AppTest
from gatesynth.runtime.files import project_folder

assert project_folder().name == "_bundled"
for page in [project_folder() / "app.py", *project_folder().glob("pages/*.py")]:
    app = AppTest.from_file(page, default_timeout=120).run()
    assert not app.exception and (app.get("plotly_chart") or app.get("bidi_component")), page
    print(page.name)
assert "numba" not in sys.modules
"""


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is no git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.fixture(params=[wheel, pytest.param(git_url, marks=pytest.mark.slow)])
def installed(request, tmp_path):
    """The bin folder of a new environment, which borrows only the dependencies from this one."""
    home = tmp_path / "environment"
    venv.create(home)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": home}))
    source = request.param(tmp_path)
    subprocess.run([*PIP, "install", *OFFLINE, "--target", packages, source], check=True)
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    return home / "bin" / "python", packages


def test_the_installed_app_has_its_pages_theme_and_presets(installed, tmp_path):
    python, packages = installed
    away = {"cwd": tmp_path, "env": {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}}
    pages = subprocess.check_output([python, "-c", PAGES], text=True, **away)
    assert len(pages.split()) == 5
    command = [python, packages / "bin" / "gatesynth"]
    shown = subprocess.check_output([*command, "synthesize", "CNOT @ kron(I, I)", "--json"], **away)
    assert json.loads(shown)["error"] <= 1e-8
    theme = packages / "gatesynth" / "_bundled" / ".streamlit" / "config.toml"
    assert theme.read_text() == (ROOT / ".streamlit" / "config.toml").read_text()

    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    with subprocess.Popen([*command, "app", "--port", str(port), "--no-browser"], **away) as server:
        try:
            while not (sockets := psutil.Process(server.pid).net_connections()):
                assert server.poll() is None
                time.sleep(0.1)
            assert {entry.laddr.ip for entry in sockets} <= {"127.0.0.1", "::1"}
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert direct.open(f"http://localhost:{port}/Compare", timeout=60).status == 200
        finally:
            server.terminate()

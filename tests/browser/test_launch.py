"""`gatesynth app`, from its start to its end."""

import subprocess
import sys

import psutil

from tests.browser import driving


def test_the_app_warms_up_one_worker_before_any_visit(chromium, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    port, log = driving.free_port(), tmp_path / "log"
    command = [sys.executable, "-m", "gatesynth", "app", "--no-browser", "--port", str(port)]
    with log.open("wb") as stream:
        app = psutil.Popen(command, stdout=stream, stderr=subprocess.STDOUT)
    try:
        (worker,) = driving.wait_until(app.children, 60)
        driving.wait_until(lambda: str(port).encode() in log.read_bytes(), 60)
        page = driving.new_page(chromium)
        page.goto(f"http://localhost:{port}")
        page.locator(".gs-map .hm image").first.wait_for()
        page.context.close()
        assert app.children() == [worker]
    finally:
        app.kill()
        app.wait()
    driving.wait_until(lambda: not worker.is_running() or worker.status() == "zombie", 30)
    assert b"Traceback" not in log.read_bytes()

"""One server's life: a cold link, a solve, a worker's death, Cancel and Ctrl-C."""

import ipaddress
import signal

import psutil
from playwright.sync_api import expect

from tests.browser.driving import wait_until


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_server_from_cold_link_to_ctrl_c(visit, own_server):
    assert all(ipaddress.ip_address(ip).is_loopback for ip in own_server.listening())
    page = visit("/Compare?show=methods&method=maxplus", on=own_server)
    # The one that compiles the kernels before anyone has asked for a solve.
    assert len(wait_until(own_server.workers)) == 1

    page.goto(f"{own_server.url}/?effort=100")
    page.get_by_role("button", name="Solve").click()
    expect(page.get_by_text("Unfinished: this can still change")).to_be_visible()
    workers = own_server.workers()
    page.get_by_role("button", name="Gates: mark").click()
    page.wait_for_url("**marks=off*")
    assert not any(map(is_gone, workers))
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelled")).to_be_visible()
    assert sum(map(is_gone, workers)) == 1

    page.get_by_role("button", name="Solve").click()
    expect(page.get_by_role("button", name="Cancel")).to_be_visible()
    for worker in own_server.workers():
        worker.kill()
    expect(page.get_by_text("ended unexpectedly")).to_be_visible()
    page.get_by_role("button", name="Try again").click()
    worker = wait_until(lambda: [each for each in own_server.workers() if not is_gone(each)])[0]

    own_server.process.send_signal(signal.SIGINT)
    assert own_server.process.wait(timeout=60) == 0
    wait_until(lambda: is_gone(worker), seconds=30)
    assert "Traceback" not in own_server.log.read_text()

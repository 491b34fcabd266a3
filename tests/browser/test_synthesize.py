import io
import json
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.linalg import expm

from gatesynth.model.pauli import pauli_matrix
from tests.browser.driving import choose, download, fill, metric, wait_for_chart

COST = "Cost C₀, best found"


def paste(page, text):
    box = page.get_by_role("textbox", name="Or type or paste one")
    box.fill(text)
    box.press("Control+Enter")
    return box


def test_a_cold_link_gives_a_pulse_that_makes_the_gate(visit, own_server):
    page = visit("/Synthesize?target=ISWAP", on=own_server)
    assert not list(own_server.cache.glob("*.npz"))  # It was shipped, so nothing was solved.
    page.get_by_text("Data and code").click()
    expect(page.get_by_text("gatesynth synthesize ISWAP")).to_be_visible()
    pulse = json.loads(download(page, page.get_by_role("button", name="JSON").first))
    made = np.eye(4)
    for duration, amplitudes in zip(pulse["durations"], pulse["amplitudes"], strict=True):
        terms = zip(amplitudes, pulse["controls"], strict=True)
        made = expm(-1j * duration * sum(v * pauli_matrix(name) for v, name in terms)) @ made
    iswap = np.array([[1, 0, 0, 0], [0, 0, 1j, 0], [0, 1j, 0, 0], [0, 0, 0, 1]])
    assert abs(np.trace(iswap.conj().T @ made)) == pytest.approx(4)
    expect(metric(page, COST)).to_have_text(f"{pulse['cost']:.2f}")


def test_picking_a_gate_and_asking_about_time(visit):
    page = visit("/Synthesize?tab=time&time=2.5")
    expect(page.get_by_role("heading", name="Unknown.")).to_be_visible()
    choose(page, "Gate", "SWAP")
    expect(page.get_by_role("heading", name="No.")).to_be_visible()
    fill(page, "Time T", "3*pi")
    expect(page.get_by_role("heading", name="Yes.")).to_be_visible()
    page.get_by_role("radio", name="Common gates against r").click()
    expect(page.get_by_role("row")).to_have_count(7)


def test_a_pasted_gate_is_solved_and_bad_text_stays_text(visit):
    page = visit("/Synthesize?r=1/4", chart=False)
    bad = "<b>x</b> **y** [z](w)"
    box = paste(page, bad)
    expect(page.get_by_test_id("stAlertContentError")).to_be_visible()
    expect(page.get_by_test_id("stAlertContentError").locator("b, strong, a")).to_have_count(0)
    expect(box).to_have_value(bad)
    paste(page, "exp(-i*0.5*XX)")
    expect(metric(page, COST)).to_have_text("2.00")
    expect(page.get_by_text("This is the true minimum.")).to_be_visible()


def test_an_upload_is_read_in_the_chosen_order_and_becomes_a_link(visit):
    stream = io.BytesIO()
    np.save(stream, np.eye(4)[[0, 3, 2, 1]])
    page = visit("/Synthesize?order=little&tab=time&time=1")
    page.get_by_role("button", name="Upload").first.click()
    file = {"name": "cx.npy", "mimeType": "application/octet-stream", "buffer": stream.getvalue()}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("its qubits were reversed")).to_be_visible()
    wait_for_chart(page)
    query = parse_qs(urlsplit(page.url).query)
    assert "order" not in query
    assert json.loads(query["target"][0]) == np.eye(4)[[0, 1, 3, 2]].tolist()

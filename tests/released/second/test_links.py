"""Links to the pages and the lessons."""

from urllib.parse import urlencode

import pytest
import streamlit as st

import gatesynth
from tests.released.pages import check_followed, open_link

# No value here is a default, which the address would leave out.
LINKS = [
    "/?method=geodesic&layer=gap&view=both",
    "/?method=count&layer=error&tolerance=0.01",
    "/?method=time&controls=X&drift=Z&limits=X<=0.5&strength=2&x=Z&y=X&layer=lower_bound",
    "/Compare?method=count&tolerances=0.1,0.01",
    "/Compare?method=time&controls=X&drift=Z&limits=X<=0.5&x=Z&y=X&strengths=0.5,4",
    "/Compare?ratios=1/3,1/3&method2=geodesic",
    "/Synthesize?target=SWAP&tab=count",
    "/Learn?lesson=steer&target=near&answer=steer&present=on",
    "/Learn?lesson=paths&theta=3*pi/8&route=turns&seed=2718",
    "/Learn?lesson=brackets&side=0.1&fit=0.3",
    "/Learn?lesson=coupling&gate=iswap&r=1",
    "/Learn?lesson=counting&tolerance=0.2&bits=6&a=0.3&b=0.1",
    "/Learn?lesson=circuits&cuts=2&answer=circuits",
    "/Learn?lesson=curvature&q=4/3",
    "/Learn?lesson=shortcuts&t=0.05",
    "/Learn?lesson=maxplus&length=1&step=0.75&penalty=1.6",
    "/Learn?lesson=curse&qubits=1",
    "/Learn?lesson=paper&ratio=1/2.5&budget=0.5",
    "/Learn?lesson=speed&drive=1.5",
]
DEFAULTS = [
    "/?gates=auto&tolerance=0.1&drift=none&limits=none&strength=1&up_to=none&x_range=auto"
    "&y_range=auto&through=I",
    "/Compare?tolerances=0.1,0.03&strengths=1,2",
    "/Learn?answer=none&seed=0&present=off&target=plus&tolerance=0.1&bits=4&x_range=auto"
    "&y_range=auto&cuts=8&q=1&t=0.5&ratio=1/1.3&budget=0.9&drive=1",
]


@pytest.fixture(scope="module", autouse=True)
def no_workers_outlive_the_tests():
    yield
    st.cache_resource.clear()


@pytest.mark.parametrize("link", LINKS)
def test_a_link_is_followed(link):
    check_followed(link)


@pytest.mark.parametrize("link", DEFAULTS)
def test_a_link_may_spell_out_the_defaults(link):
    _, _, notes = open_link(link)
    assert not notes


def test_a_link_takes_a_window_through_a_gate():
    options = {"through": "CNOT", "x_range": "0,0.2", "y_range": "-0.1,0.1"}
    options |= {"steps": 2, "resolution": 3, "pruning": "none"}
    # Solved here, so that the page has no worker to wait for.
    gatesynth.landscape(**options)
    check_followed("/?" + urlencode(options))


def test_a_link_takes_free_gates():
    options = {"target": "ry(1)", "controls": "X,Z", "up_to": "z"}
    gatesynth.synthesize(**options)
    check_followed("/Synthesize?" + urlencode(options))


def test_a_devices_preset_stands_for_its_options():
    _, kept, notes = open_link("/Synthesize?preset=ising")
    assert not notes
    assert kept.items() >= {"drift": "ZZ", "limits": "XI,YI<=3; IX,IY<=3"}.items()

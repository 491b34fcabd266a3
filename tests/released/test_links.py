"""The pages' links."""

from urllib.parse import urlencode

import pytest
import streamlit as st

import gatesynth
from tests.released.answers import UNPRUNED
from tests.released.pages import check_followed, open_link

# No value here is a default, which the address would leave out.
LINKS = [
    "/?view=top&layer=control_cost&marks=off&show=cuts&a=pi/4&b=0.3",
    "/?view=surface&layer=penalty&show=horizon&r=1/3&resolution=11",
    "/?view=top&layer=penalty_share&show=brackets",
    "/?view=top&method=geodesic&layer=lower_bound",
    "/?view=top&method=geodesic&layer=two_body_time",
    "/?view=top&method=geodesic&layer=interaction_time",
    "/Compare?ratios=1/2,1/4&method=geodesic&a=pi/4&b=0.3",
    "/Compare?show=difference&view=surface&ratios=1,1/2,1/3,1/4",
    "/Compare?show=levels&level=1.5",
    "/Compare?show=animation",
    "/Compare?show=methods&r=1/2",
    "/Synthesize?target=SWAP&tab=time&time=2",
    "/Synthesize?target=[[1,0,0,0],[0,0,0,1],[0,0,1,0],[0,1,0,0]]&order=little&r=1/3",
    "/Synthesize?target=H&tab=word",
    "/Synthesize?tab=table",
    "/Learn?theta=pi/2&route=turns&answer=1",
    "/Learn?lesson=2&fit=0.1&side=0.4&answer=2",
    "/Learn?lesson=3&gate=swap&r=1/10&answer=3",
    "/Learn?lesson=4&step=0.3&length=5&penalty=0.8&answer=4",
    "/Learn?lesson=5&qubits=3&mesh=10&steps=7&seconds=0.01&cap=50&answer=5",
    "/Learn?lesson=6&part=lattice&tau=0.4&epsilon=0.8&answer=6",
    "/Learn?lesson=6&part=norm",
    "/Pruning?rule=lp&cap=30",
]
DEFAULTS = [
    "/?view=both&layer=cost&marks=on&show=point&method=maxplus&pruning=focused&cap=auto",
    "/Compare?ratios=1/1.3,1/3&show=maps&view=top&level=auto",
    "/Synthesize?target=CNOT&order=big&tab=pulse&time=3&search=geodesic&tolerance=0.1",
    "/Learn?lesson=1&theta=pi/4&route=best&fit=0.01&side=0.2&gate=cnot&r=1/3&step=0.5&length=3"
    "&penalty=0.4&qubits=2&mesh=50&steps=20&seconds=0.0001&cap=1000&part=figures&tau=0.2"
    "&epsilon=0.2",
    "/Pruning?rule=focused&cap=100&r=1/1.3&tau=0.2&controls=IX,IZ,XI,ZI,XX",
]
OPTIONS = UNPRUNED | {"r": "1/2", "cap": 9, "effort": 2, "seed": 3}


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


@pytest.mark.parametrize("start", ["/?view=top&", "/Compare?ratios=1/2,1/3&"])
def test_a_link_takes_a_landscapes_options(start):
    # Solved here, so that the page has no worker to wait for.
    gatesynth.landscape(**OPTIONS)
    check_followed(start + urlencode(OPTIONS))


def test_a_link_takes_a_gates_options():
    options = {name: OPTIONS[name] for name in OPTIONS.keys() - {"x", "y", "extent", "resolution"}}
    options |= {"target": "rx(1)", "phase": "exact", "time": 1, "tolerance": 0.5}
    gatesynth.reach(method="maxplus", **options)
    check_followed("/Synthesize?tab=time&search=maxplus&" + urlencode(options))


def test_a_preset_stands_for_its_options():
    _, kept, notes = open_link("/?preset=exchange&view=top")
    assert not notes
    assert kept.items() >= {"controls": "IX,IZ,XI,ZI,XX+YY", "x": "XX+YY", "y": "ZZ"}.items()


@pytest.mark.parametrize(
    ("link", "wrong"),
    [
        ("/?view=top&colour=red", "colour"),
        ("/?view=top&layer=depth", "layer"),
        ("/Compare?r=1/2&show=nothing", "show"),
        ("/Synthesize?time=1&tab=time&order=middle", "order"),
        ("/Learn?lesson=5&mesh=many", "mesh"),
        ("/Pruning?cap=30&rule=thumb", "rule"),
    ],
)
def test_a_wrong_name_or_value_is_dropped_with_a_note(link, wrong):
    asked, kept, (note,) = open_link(link)
    assert wrong in note and wrong not in kept
    del asked[wrong]
    # A link leaves out its defaults, and the top view has become one.
    assert ({"view": "top"} | kept).items() >= asked.items()

import numpy as np
import pytest

import gatesynth
from tests.independent import expm, hamiltonian, miss, reference


def solved(**options):
    return gatesynth.landscape(method="geodesic", cache=False, **options)


def check_pulses(result, every=1):
    """Each point's pulse replays to its gate, at its cost, which the bound does not pass."""
    x, y = (hamiltonian(str(axis)) for axis in (result.request.x, result.request.y))
    for j, i in np.argwhere(np.isfinite(result.cost))[::every]:
        a, b = result.x[i], result.y[j]
        point = result.at(a, b)
        assert miss(point.pulse, expm(-1j * (a * x + b * y)), result.request.phase) <= 1e-8
        assert point.cost == pytest.approx(result.cost[j, i])
    assert not (result.layers["lower_bound"] > result.cost).any()


@pytest.mark.parametrize("r", ["1/1.3", "1/3"])
def test_the_papers_slice_meets_the_references_and_has_no_specks(r):
    result = solved(r=r, resolution=21)
    check_pulses(result, every=7)
    on_grid = [c for c in reference("geodesic_slice") if c["r"] == r and not 0 < c["b"] < 0.1]
    assert len(on_grid) == 10
    for case in on_grid:
        assert result.at(case["a"], case["b"]).cost == pytest.approx(case["cost"], 0.01)
    # XX commutes with the slice, so a step along it costs no more than its own price.
    step = (result.x[1] - result.x[0]) / result.request.r
    assert (np.abs(np.diff(result.cost, axis=1)) <= step + 0.01 * result.cost[:, 1:]).all()
    assert (result.layers["two_body_time"] >= result.layers["interaction_time"] - 1e-9).all()


@pytest.mark.parametrize(
    "options",
    [
        {"preset": "drift"},
        {"preset": "exchange", "phase": "free"},
        {"x": "ZI+0.5*XY", "y": "YZ", "extent": 1},
        {"x": "YI", "y": "IY"},
        {"controls": "X,Z", "weights": "1:4,2:1", "extent": 3},
    ],
    ids=str,
)
def test_other_slices_agree_with_searches_for_single_gates(options):
    result = solved(resolution=6, **options)
    assert np.isfinite(result.cost).all()
    check_pulses(result)
    shared = {name: text for name, text in options.items() if name not in ("x", "y", "extent")}
    for j, i in ((0, 1), (4, 2)):
        gate = result.at(result.x[i], result.y[j]).gate
        alone = gatesynth.synthesize(gate, **shared | {"phase": result.request.phase})
        assert result.cost[j, i] == pytest.approx(alone.cost, 0.01)


def test_points_outside_the_group_have_no_cost():
    with pytest.warns(gatesynth.GatesynthWarning) as caught:
        result = solved(controls="IX,IZ,XI,ZI", x="XX", y="YI", extent=1, resolution=5)
    assert ["do not generate su(4)" in str(caught[0].message), len(caught)] == [True, 2]
    assert np.array_equal(np.isfinite(result.cost), np.broadcast_to(result.x == 0, (5, 5)))
    assert result.cost[4, 2] == pytest.approx(np.sqrt(2 * np.pi - 1), 0.01)
    assert result.at(1, 1).pulse is None
    assert result.to_dict()["cost"][0][0] is None


def test_pictures_improve_and_a_raising_callback_cancels():
    pictures = []

    def watch(update):
        if update.partial is not None:
            pictures.append(update.partial.cost)
        if len(pictures) == 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        solved(resolution=7, progress=watch)
    assert (pictures[1] <= pictures[0] * 1.001).all()

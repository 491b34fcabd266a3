import gatesynth
from gatesynth.methods.circuits import gate_label
from gatesynth.plots import style
from gatesynth.plots.circuit import circuit_figure
from gatesynth.plots.landscape import top_view


def test_counts_are_drawn_in_bands_with_no_lines_and_apart_from_lengths():
    figure = top_view([gatesynth.landscape(), gatesynth.landscape(method="count")])
    assert [trace.type for trace in figure.data] == ["heatmap", "contour", "heatmap"]
    counts, colours = figure.data[-1], figure.layout.coloraxis2
    assert (counts.coloraxis, counts.zsmooth, colours.cmin, colours.cmax) == (
        "coloraxis2",
        None,
        -0.5,
        3.5,
    )
    assert len({colour for _, colour in colours.colorscale}) == 4 == len(colours.colorscale) / 2
    assert figure.layout.coloraxis.cmax == figure.data[0].z.max()


def test_a_circuit_is_drawn_gate_by_gate_in_time_order():
    result = gatesynth.synthesize("rz(0.3)", method="count", tolerance=0.01)
    layout = circuit_figure(result.circuit).layout
    labels = sorted(layout.annotations, key=lambda label: (-label.y, label.x))
    assert [label.text.replace("†", "dg") for label in labels] == list(result.word)
    boxes = [shape.line.color for shape in layout.shapes if shape.type == "rect"]
    assert boxes.count(style.SERIES[1]) == result.cost


def test_labels_are_short():
    assert gate_label("u3(1.570796326795, -3e-12, -2.3)") == ["u3", "1.57, 0.00, −2.3"]
    assert gate_label("rz(pi/8)") == ["rz(π/8)"]

"""A sample as a table of its gates, or as a picture of its histogram."""

import numpy as np

from gatesynth.engine.results import Sample
from gatesynth.export.sizes import SizeText, read_size
from gatesynth.model.weyl import weyl_coordinates


def sample_csv(sample: Sample) -> str:
    """One row for each gate, with its Weyl coordinates if it is on two qubits."""
    columns = {"cost": sample.costs, "lower_bound": sample.lower_bounds}
    if sample.request.system.qubits == 2:
        columns |= dict(zip(("c1", "c2", "c3"), weyl_coordinates(sample.targets).T, strict=True))
    lines = [",".join(["gate", "status", *columns])]
    for k, row in enumerate(np.column_stack(list(columns.values())).tolist()):
        status = "solved" if np.isfinite(row[0]) else "unsolved"
        cells = (repr(value) if np.isfinite(value) else "" for value in row)
        lines.append(",".join([str(k), "unreachable" if row[1] == np.inf else status, *cells]))
    return "\n".join([*lines, ""])


def sample_picture(sample: Sample, suffix: str, size: SizeText) -> bytes:
    """A page or an image. Plotly is slow to load, so it waits until here."""
    from gatesynth.export import html, images, printing
    from gatesynth.plots.captions import settings_caption
    from gatesynth.plots.sample import sample_figure

    figure, title = sample_figure(sample), "The cost of random gates"
    if suffix == ".html":
        paragraphs = [settings_caption([sample.request]), *sample.notes]
        return html.figures_html([figure], title, paragraphs).encode()
    printed = printing.for_print(figure, title, [sample.request], read_size(size))
    return images.draw(printed.figure, printed.options(suffix[1:]))

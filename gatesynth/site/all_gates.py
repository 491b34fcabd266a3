"""The shipped comparisons over all gates, a page for each."""

import json
from urllib.parse import urlencode

from gatesynth.live import all_gates
from gatesynth.site.shell import Files, page, sheets_script
from gatesynth.site.shipped import required
from gatesynth.ui.compare.all_gates import EXAMPLES


def files() -> Files:
    made = {}
    for name, example in EXAMPLES.items():
        rows = [all_gates.Row.of(request, required) for request in example.requests]
        means = all_gates.means_along_slider(rows)
        assert means is not None
        made[f"sheets/all-gates-{name}.js"] = sheets_script(all_gates.packed_sheets(rows))
        made[f"all-gates-{name}.html"] = page(
            "all_gates.html",
            f"All gates: {example.title}",
            "All gates",
            name=name,
            examples=EXAMPLES,
            scene=all_gates.scene(rows, True, "glossary.html") | {"turn": all_gates.FIRST_TURN},
            parameter=rows[0].request.solver.slider.option.name,
            means=json.loads(means.to_json()),
            method=rows[0].request.solver,
            query=urlencode(example.link),
        )
    return made

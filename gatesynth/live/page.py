"""The live map as a piece of HTML that needs no Python and no network, only Plotly."""

import json
from collections.abc import Sequence

from gatesynth.live import assets
from gatesynth.live.scene import Panel, View, packed_sheets, scene

_HOLDER = """<style>{style}</style>
<div id="live-map"><script type="application/json">{data}</script></div>
<script type="module">
{script}
const holder = document.getElementById("live-map");
const {{ scene, sheets }} = JSON.parse(holder.firstChild.textContent);
const unpacked = scene.panels.map((panel) =>
  Promise.all(panel.sheets.map((name) => unpackSheet(sheets[name]))),
);
new LiveMap(holder, window.Plotly).show(scene, await Promise.all(unpacked));
</script>
"""


def live_html(shown: Sequence[Panel], view: View) -> str:
    data = {"scene": scene(shown, view, hosted=False), "sheets": packed_sheets(shown)}
    # No text in the data can then end its element.
    inert = json.dumps(data, allow_nan=False).replace("<", "\\u003c")
    return _HOLDER.format(style=assets.style(), data=inert, script=assets.script())

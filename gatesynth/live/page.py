"""The live map as a piece of HTML that needs no Python and no network, only Plotly."""

import json
from collections.abc import Sequence

from gatesynth.live import assets
from gatesynth.live.scene import Panel, View, packed_sheets, scene

# A page may hold several pieces, even copies of one, so each script starts whichever are waiting.
_HOLDER = """<style>{style}</style>
<div class="gs-unstarted"><script type="application/json">{data}</script></div>
<script type="module">
{script}
const plotlyLibrary = await {plotly};
for (const holder of document.querySelectorAll(".gs-unstarted")) {{
  holder.className = "";
  const {{ scene, sheets }} = JSON.parse(holder.firstChild.textContent);
  const unpacked = scene.panels.map((panel) =>
    Promise.all(panel.sheets.map((name) => unpackSheet(sheets[name]))),
  );
  Promise.all(unpacked).then((all) => new LiveMap(holder, plotlyLibrary).show(scene, all));
}}
</script>
"""


def live_html(shown: Sequence[Panel], view: View, plotly: str = "window.Plotly") -> str:
    """`plotly` is the JavaScript that gives Plotly, or a promise of it."""
    data = {"scene": scene(shown, view, hosted=False), "sheets": packed_sheets(shown)}
    text = inert(json.dumps(data, allow_nan=False))
    return _HOLDER.format(style=assets.style(), data=text, script=assets.script(), plotly=plotly)


def inert(json_text: str) -> str:
    """The same JSON, in which no text can end the element that holds it."""
    return json_text.replace("<", "\\u003c")

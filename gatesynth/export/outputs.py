"""HTML for a notebook's outputs, each of which draws itself with no network and no other output.

Any output may be cleared, so each one carries plotly.js, compressed to about 2 MB. The browser
unpacks only the first copy that it meets.
"""

import base64
import gzip
import sys
from functools import cache
from typing import Any

import plotly.graph_objects as go
import plotly.io as pio
from plotly.offline import get_plotlyjs

from gatesynth.live.page import inert

# Run as a module of its own, so that it leaves alone the notebook's require.js and other Plotlys.
_PLOTLY = """(window.gatesynthNotebookPlotly ??= (async () => {{
  const bytes = Uint8Array.from(atob("{packed}"), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const source = await new Response(stream).text();
  const [module, other] = [{{ exports: {{}} }}, window.Plotly];
  new Function("module", "exports", "define", source)(module, module.exports);
  window.Plotly = other;
  return module.exports;
}})())"""
# Jupyter runs no scripts in a notebook that is not trusted, and this text then stays.
UNTRUSTED = """<p class="gs-untrusted">To see the picture, trust the notebook or run this cell.</p>
<script>document.querySelectorAll(".gs-untrusted").forEach((note) => note.remove());</script>
"""
_FIGURE = """<div class="gs-undrawn"><script type="application/json">{figure}</script></div>
<script type="module">
const Plotly = await {plotly};
for (const holder of document.querySelectorAll(".gs-undrawn")) {{
  holder.className = "";
  const config = {{ displaylogo: false, showSendToCloud: false, responsive: true }};
  Plotly.newPlot(holder, {{ ...JSON.parse(holder.firstChild.textContent), config }});
}}
</script>
"""
# Plotly never picks one of these for a notebook by itself, so they are the user's choice.
_CHOSEN_RENDERERS = {"png", "jpeg", "jpg", "svg", "pdf", "json", "browser"}


class Figure(go.Figure):
    """A Plotly figure that shows in any notebook.

    Plotly's own way needs nbformat in the kernel and an extension in Jupyter, and nbconvert drops
    its output.
    """

    def show(self, *args: Any, **kwargs: Any) -> Any:
        """As Plotly's `show`, which it leaves to do the work if there are any arguments."""
        if args or kwargs or not _shows_html():
            return super().show(*args, **kwargs)
        from IPython.display import display

        return display({"text/html": figure_html(self), "text/plain": "<Figure>"}, raw=True)

    def _ipython_display_(self) -> None:
        if _shows_html():
            self.show()
        else:
            super()._ipython_display_()


def figure_html(figure: go.Figure) -> str:
    return UNTRUSTED + _FIGURE.format(figure=inert(figure.to_json()), plotly=plotly_promise())


@cache
def plotly_promise() -> str:
    """A JavaScript expression for a promise of Plotly."""
    packed = gzip.compress(get_plotlyjs().encode(), compresslevel=6, mtime=0)
    return _PLOTLY.format(packed=base64.b64encode(packed).decode())


def _shows_html() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    chosen = _CHOSEN_RENDERERS & set(pio.renderers.default.split("+"))
    return hasattr(shell, "kernel") and not chosen

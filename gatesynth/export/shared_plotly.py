"""One copy of plotly.js for all the outputs of a notebook, with no network.

One output carries it, compressed to under 2 MB, and the others wait for it in the browser. That
output is lost when its cell runs again, so the cell then carries it anew. So does a cell that is
run twice in a row, which is the cure when the first was deleted.
"""

import base64
import gzip
import sys
from dataclasses import dataclass
from functools import cache

from plotly.offline import get_plotlyjs

# JavaScript for a promise of Plotly, whichever output comes first.
PROMISE = """(window.gatesynthPlotly ??= new Promise((give) => {
  window.gatesynthGivePlotly = give;
}))"""

# As a module of its own, it leaves alone the notebook's require.js and any other Plotly.
_CARRIER = """<script type="module">
{promise};
const give = window.gatesynthGivePlotly;
window.gatesynthGivePlotly = null;
if (give) {{
  const bytes = Uint8Array.from(atob("{packed}"), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const source = await new Response(stream).text();
  const [module, other] = [{{ exports: {{}} }}, window.Plotly];
  new Function("module", "exports", "define", source)(module, module.exports);
  window.Plotly = other;
  give(module.exports);
}}
</script>
"""
_WAITING = """<p class="gs-waiting">
If no picture appears, trust the notebook, or run this cell twice.
</p>
<script type="module">
await {promise};
for (const note of document.querySelectorAll(".gs-waiting")) note.remove();
</script>
"""


@dataclass(frozen=True)
class _Run:
    """One execution of one cell."""

    cell: str
    message: str


@dataclass
class _History:
    carrier: _Run | None = None
    latest: _Run | None = None

    def must_carry(self, run: _Run) -> bool:
        earlier = [each for each in (self.carrier, self.latest) if each]
        again = run != self.latest and any(each.cell == run.cell for each in earlier)
        self.latest = run
        if self.carrier is None or again:
            self.carrier = run
            return True
        return False


_history = _History()


def preamble() -> str:
    """The HTML that goes before an output which awaits `PROMISE`."""
    run = _current_run()
    waiting = _WAITING.format(promise=PROMISE)
    return _carrier() + waiting if run is None or _history.must_carry(run) else waiting


def _current_run() -> _Run | None:
    """None where outputs may not share a window: outside Jupyter, and in Colab's frames."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    request = getattr(shell, "parent_header", None)
    if not request or "google.colab" in sys.modules:
        return None
    # Not every front end names its cells.
    cell = request.get("metadata", {}).get("cellId") or request["content"].get("code", "")
    return _Run(cell, request["header"]["msg_id"])


@cache
def _carrier() -> str:
    packed = gzip.compress(get_plotlyjs().encode(), compresslevel=6, mtime=0)
    return _CARRIER.format(promise=PROMISE, packed=base64.b64encode(packed).decode())

from dataclasses import replace
from html.parser import HTMLParser

import gatesynth
from gatesynth.engine import anchors
from gatesynth.export.html import panels_html, result_html
from gatesynth.live.scene import Panel, View
from gatesynth.reading.gates import Gate

HOSTILE = "</title><img src=x onerror=alert(1)>"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.sources, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.sources += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        if self.tags[-1:] != ["script"]:
            self.text += data


def test_a_landscape_stands_alone_and_names_its_settings():
    page = Page(result_html(gatesynth.landscape(r="1/3")))
    assert page.sources == ["data:,"]
    assert "tau = 0.2" in page.text
    assert "Relaxed cost V" in page.text


def test_a_sweep_of_more_than_four_is_drawn_still():
    html = result_html([gatesynth.landscape(r=1 / q) for q in (1, 1.3, 2, 3, 4)])
    assert html.rpartition("Plotly.newPlot")[2].count('"xaxis":"x5"') >= 2
    assert "; r = " not in Page(html).text


def test_a_panels_title_cannot_leave_its_data():
    landscape = gatesynth.landscape()
    sheets = [anchor.sheet for anchor in anchors.at_hand(landscape)]
    html = panels_html([Panel(landscape.request, sheets, f"</script>{HOSTILE}")], View())
    assert "img" not in Page(html).tags


def test_labels_and_notes_stay_text():
    gate = Gate(gatesynth.read_gate("X").matrix, HOSTILE)
    pulse = replace(gatesynth.synthesize(gate), notes=(HOSTILE,))
    for result in (pulse, gatesynth.reach(gate, time=0.1)):
        page = Page(result_html(result))
        assert "img" not in page.tags
        assert HOSTILE in page.text

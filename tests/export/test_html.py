from dataclasses import replace
from html.parser import HTMLParser

import gatesynth
from gatesynth.export.html import result_html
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
    assert "r = 1/3" in page.text
    assert "Relaxed cost V" in page.text


def test_a_sweep_has_a_panel_for_each_landscape():
    html = result_html([gatesynth.landscape(r=r) for r in ("1/1.3", "1/2", "1/3")])
    assert html.rpartition("Plotly.newPlot")[2].count('"xaxis":"x3"') == 3
    assert "r = " not in Page(html).text


def test_labels_and_notes_stay_text():
    gate = Gate(gatesynth.read_gate("X").matrix, HOSTILE)
    pulse = replace(gatesynth.synthesize(gate), notes=(HOSTILE,))
    for result in (pulse, gatesynth.reach(gate, time=0.1)):
        page = Page(result_html(result))
        assert "img" not in page.tags
        assert HOSTILE in page.text

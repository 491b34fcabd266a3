from tests.ui.apps import finish, metrics, open_app, run, texts


def test_the_word_tab_offers_the_cure_and_takes_it():
    app = finish(open_app("pages/2_Synthesize.py", target="H", tab="word", steps="2"))
    assert "horizon is too short" in texts(app.warning)
    before = float(metrics(app)["Relaxed cost V"])
    (button,) = (button for button in app.button if button.label.startswith("Take "))
    finish(run(button.click()))
    assert float(metrics(app)["Relaxed cost V"]) < before / 2
    assert not app.warning

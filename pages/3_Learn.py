from gatesynth.ui import learn

learn.show()

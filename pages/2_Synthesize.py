from gatesynth.ui import synthesize

synthesize.show()

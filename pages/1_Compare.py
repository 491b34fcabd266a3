from gatesynth.ui import compare

compare.show()

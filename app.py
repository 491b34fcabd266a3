from gatesynth.ui import explore

explore.show()

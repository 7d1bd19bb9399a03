"""Measures Dikin against other open-source solvers."""

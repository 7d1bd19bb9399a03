"""Generators of models of any size."""

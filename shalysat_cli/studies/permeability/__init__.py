"""Permeability from the logs, fitted to core."""

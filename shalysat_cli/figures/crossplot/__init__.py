"""Crossplots: their points and lines, and how they are drawn."""

"""The interpreted log: what its tracks hold, and how they are drawn."""

"""A free water level and a height function, fitted to the logs."""

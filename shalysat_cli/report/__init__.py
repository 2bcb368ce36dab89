"""The one-file HTML report, and the index of a batch."""

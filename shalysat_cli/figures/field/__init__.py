"""Many wells side by side, drawn from a small digest of each."""

"""The local page of `shalysat edit`."""

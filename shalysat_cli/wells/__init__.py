"""A well in memory, and what its curves mean. Nothing here opens a data file."""

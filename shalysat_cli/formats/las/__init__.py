"""Reading LAS 1.2, 2.0 and the log section of 3.0."""

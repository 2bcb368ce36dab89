"""The public functions, which the commands also call. They print nothing, and return data."""

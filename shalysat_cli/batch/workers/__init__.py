"""One function over many wells: here, on processes or on a cluster."""

"""The quick look, scored on public wells whose answer is known. `make validate` prints the scores."""

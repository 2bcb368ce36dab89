"""`--field`: a first pass gathers each well's evidence, and the second interprets with what the field shows."""

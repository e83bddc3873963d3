"""One module per kind of plant."""

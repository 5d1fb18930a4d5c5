"""Grammars: the model, its readers and writer, checks, and the normal form."""

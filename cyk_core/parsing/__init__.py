"""Parsing: the engine, and all that is read off its chart."""

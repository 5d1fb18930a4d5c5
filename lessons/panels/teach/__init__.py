"""The parts of the Teach page: one for each of its tabs, and what those are made of."""

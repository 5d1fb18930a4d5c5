"""Treebanks: reading trees, changing them, counting a grammar, and scoring parses."""

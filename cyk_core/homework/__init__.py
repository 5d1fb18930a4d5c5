"""Homework: assignments, the hand-ins that students make of them, and their marks."""

"""An assignment on the Practice page, as a student works through it and hands it in."""

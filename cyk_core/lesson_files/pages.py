"""The app's pages. They are listed here because lesson files and links name them."""

from typing import NamedTuple

GENERATED = "exercise"  # the key of the generated exercise, which is no file


class Page(NamedTuple):
    title: str
    opens_on: str  # the key of a built-in lesson


# By address. The first is the home page, and each is drawn by its namesake in lessons/pages/.
PAGES = {
    "step": Page("Step through", "first-chart"),
    "practice": Page("Practice", GENERATED),
    "normal-form": Page("Normal form", "l1-normal-form"),
    "flagged": Page("Flagged", "flagged-attachment"),
    "unary-chains": Page("Unary chains", "a-chain-matters"),
    "inside-outside": Page("Inside-outside", "outside-scores"),
    "treebank": Page("Treebank", "from-a-treebank"),
    "teach": Page("Teach", "my-lesson"),
}
STEPPED = tuple(name for name in PAGES if name not in ("practice", "teach"))  # those with a player

"""Every file that a run can be saved as."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from cyk_core.errors import CykError
from cyk_core.layouts import layout_named
from cyk_core.lazy import lazy
from cyk_core.narration.opening import ADVICE
from cyk_core.narration.trees import derivation_text
from cyk_core.normal_form.conversion import NormalForm
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.modes import has_pointers
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.tracing import finished_chart
from cyk_core.parsing.trees import Tree
from cyk_core.parsing.workings import NO_BEST_NOTE
from cyk_core.player import beamer
from cyk_core.player.chart_script import chart_at, chart_script
from cyk_core.player.script import Script
from cyk_core.player.standalone import standalone_page
from cyk_core.player.view import View
from cyk_core.prose import listed
from cyk_core.scales import Scale
from cyk_core.views import latex, tables
from cyk_core.views.chart_picture import chart_graph
from cyk_core.views.dot import tree_graph
from cyk_core.views.frames import named_frame, text_frame
from cyk_core.views.images import render
from cyk_core.views.solution import worked_solution

if TYPE_CHECKING:
    import pandas as pd

# What each ending can hold. The first is what it holds unless another is asked for.
FORMATS = {
    "html": ("player", "solution"),
    "svg": ("tree", "chart"),
    "png": ("tree", "chart"),
    "pdf": ("tree", "chart"),
    "dot": ("tree",),
    "txt": ("tree", "derivation"),
    "tex": ("both", "chart", "tree", "derivation", "slides", "solution"),
    "csv": ("chart",),
    "md": ("chart", "solution"),
}
EXPORTED_EVENTS = 4_000
MOST_SLIDES = 1_000


class NoTreeError(CykError):
    """A tree was asked for, and the sentence has none."""


@dataclass
class Export:
    """A run, and the player's step that the chart is to be shown at (the end, if there is none)."""

    result: Result
    view: View
    step: str = ""
    size: str = "cell"
    side: str = "leftmost"  # of a derivation
    chosen: Tree | None = None  # if it is not the best
    conversion: NormalForm | None = None  # for a worked solution

    def to_bytes(self, ending: str, what: str | None = None) -> bytes:
        if ending not in FORMATS:
            endings = listed((f".{known}" for known in FORMATS), 9, "or")
            raise CykError(f"The file's name must end in {endings}.")
        if (what := what or FORMATS[ending][0]) not in FORMATS[ending]:
            holds = listed(FORMATS[ending], last="or")
            raise CykError(f"A .{ending} file holds the {holds}, not the {what}.")
        if ending in ("svg", "png", "pdf") and what == "chart":
            chart, layout = self.chart, self.view.layout
            frame = named_frame(chart, layout, self.view.writer(chart))
            return render(chart_graph(frame, layout_named(layout).grid.words_below), ending)
        if ending in ("svg", "png", "pdf"):
            return render(tree_graph(self.tree, balanced=True, scale=self.scale), ending)
        return self._text(ending, what).encode("utf-8-sig" if ending == "csv" else "utf-8")

    def _text(self, ending: str, what: str) -> str:
        result = self.result
        match ending, what:
            case _, "solution":
                return worked_solution(
                    result,
                    ending,
                    layout=self.view.layout,
                    conversion=self.conversion,
                    derivation=self.side,
                    back_pointers=self.view.pointers,
                )
            case "html", _:
                return str(standalone_page(self.script, self.step or "start", self.size))
            case "dot", _:
                return str(tree_graph(self.tree, scale=self.scale).source)
            case "txt", "derivation":
                return derivation_text(self.tree, self.side) + "\n"
            case "tex", "derivation":
                return latex.article(latex.derivation(self.tree, self.side))
            case "txt", _:
                return f"{self.tree}\n"
            case "csv", _:
                return tables.to_csv(self.frame)
            case "md", _:
                return tables.to_markdown(self.frame)
            case _, "slides":
                script = self._script(advice="")
                size = script.sizes[self.size][0]
                if sum(size in step.sizes for step in script.steps) > MOST_SLIDES:
                    raise CykError(f"That would be over {MOST_SLIDES:,} slides. Take larger steps.")
                return beamer.slides(script, result, self.view, size)
            case _, "tree":
                return latex.document(latex.forest(self.tree, self.scale))
        trees = [latex.forest(result.best, self.scale)] if what == "both" and result.best else []
        return latex.document(latex.chart(self.frame), *trees)

    @lazy
    def script(self) -> Script:
        return self._script(ADVICE)

    def _script(self, advice: str) -> Script:
        view = replace(
            self.view,
            budget=EXPORTED_EVENTS,
            advice=advice,
            onward="",
            offers=(),
            is_exercise=False,
        )
        return chart_script(self.result, view)

    @lazy
    def chart(self) -> ChartState:
        if self.step:
            return chart_at(self.result, self.script, self.step)
        pointers = self.view.pointers and has_pointers(self.result.mode)
        return finished_chart(workings_of(self.result), pointers)

    @property
    def frame(self) -> "pd.DataFrame":
        view = self.view if self.step else replace(self.view, unit=None)
        return text_frame(self.chart, view.layout, "\n", view.writer(self.chart))

    @property
    def tree(self) -> Tree:
        if not self.result.accepted:
            raise NoTreeError("The sentence is rejected, so it has no tree to draw.")
        if not self.result.best:
            raise CykError(NO_BEST_NOTE)
        return self.chosen or self.result.best

    @property
    def scale(self) -> Scale | None:
        return self.view.tree_scale(self.result.grammar)

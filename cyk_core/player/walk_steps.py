"""The steps of the walk back: a node each, with arrows to the entries that it points to."""

from cyk_core.grammar.model import Word
from cyk_core.lesson_files.step_ids import WALK
from cyk_core.narration.steps import Size
from cyk_core.narration.walk_back import roles_of, told
from cyk_core.parsing.events import PointerFollowed
from cyk_core.parsing.index import Label
from cyk_core.parsing.table import Span
from cyk_core.player.asks import Ask
from cyk_core.player.board import rule_slots
from cyk_core.player.cells import Painter
from cyk_core.player.inside_steps import word_marks
from cyk_core.player.script import Step, cell_slot


def walk_step(painter: Painter, node: PointerFollowed) -> Step:
    chart, span = painter.narrator.chart, (node.start, node.end)
    chart.apply([node])
    number, text = len(chart.walk), told(painter.narrator, node, len(chart.walk) == 1)
    is_leaf = all(isinstance(part.symbol, Word) for part in node.children)
    step = Step(f"{WALK}{number}", Size.ALL, text, "leaf" if is_leaf else "pointer", events=[node])
    step.ask, step.arrows = Ask("walk", number=number), painter.arrows(node)
    step.marks = {painter.slot(n.symbol, (n.start, n.end)): "tree" for n in chart.walk}
    step.marks |= {cell_slot(span): "here", painter.slot(node.symbol, span): "here"}
    step.marks |= word_marks(span, "here")
    pinned: dict[Span, list[Label]] = {span: [node.symbol]}
    for part, role in zip(node.children, roles_of(node), strict=True):
        if (place := (part.start, part.end)) != span:
            step.marks |= word_marks(place, role)
        if not isinstance(part.symbol, Word):
            pinned.setdefault(place, []).append(part.symbol)
            step.marks.setdefault(cell_slot(place), role)
            step.marks[painter.slot(part.symbol, place)] = role
    for place, labels in pinned.items():
        if place[0] < place[1] and not painter.shows_all(chart[place]):
            step.flash[cell_slot(place)] = painter.paint(chart[place], labels)
    if slot := rule_slots(painter.task.grammar).get(node.rule):
        step.marks[slot] = "on"
    return step

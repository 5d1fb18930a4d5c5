"""One student's way through an assignment: their name, their place and their answers."""

from dataclasses import dataclass
from functools import partial

from cyk_core import limits
from cyk_core.homework import hand_ins
from cyk_core.homework.assignment import Assignment, exercise_of, identity
from cyk_core.homework.hand_ins import GRAMMAR, Answers
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.parsing.table import spans
from lessons.panels import strip
from lessons.session import Session
from lessons.widgets import html


@dataclass
class Homework:
    session: Session
    assignment: Assignment

    def __post_init__(self) -> None:
        settings, self.tasks = self.session.settings, self.assignment.tasks
        self.student = hand_ins.plain(settings.student)[: limits.STUDENT_NAME]
        self.drawn_for = settings.drawn_for or self.student
        self.part = min(settings.part, len(self.tasks))
        self.onward = "Next task ›" if self.part + 1 < len(self.tasks) else "Finish ›"

    def go_to(self, part: int) -> None:
        self.session.move(part=part)

    def go_on(self) -> None:
        self.go_to(self.part + 1)

    def rename(self, name: str) -> None:
        """Exercises that have been begun stay, though they were drawn from the old name."""
        is_begun = any(it.per_student and self.answers(n) for n, it in enumerate(self.tasks))
        stays = is_begun and identity(name) != identity(self.drawn_for)
        self.session.update(student=name, drawn_for=self.drawn_for * stays)

    def name_of(self, part: int) -> str:
        code = exercise_of(self.tasks[part], self.drawn_for).code
        return self.session.exercise_name(f"task{part}-{code}")

    def answers(self, part: int) -> Answers:
        if (task := self.tasks[part]).is_written:
            texts = {GRAMMAR: self.session.written(part)}
        else:
            work = self.session.works.get(self.name_of(part))
            cells = enumerate(spans(len(exercise_of(task, self.drawn_for).tokens)))
            texts = {span_id(span): work.answer(n) for n, span in cells} if work else {}
        return {key: text for key, text in texts.items() if text.strip()}

    def strip(self) -> None:
        tasks = (
            strip.Item(
                f"Task {n + 1}",
                partial(self.go_to, n),
                n == self.part,
                is_begun=bool(self.answers(n)),
            )
            for n in range(len(self.tasks))
        )
        last = partial(self.go_to, len(self.tasks)), self.part == len(self.tasks)
        strip.show("The tasks", [*tasks, strip.Item("Hand in", *last, label="Hand in")])
        html(self.student, "cyk-student")

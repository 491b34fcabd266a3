"""The lecturer's two tables: each student's answers, and the marks of their answer files."""

from collections.abc import Mapping, Sequence

from gatesynth.course.lesson import Exercise, Lesson
from gatesynth.homework.answer_file import AnswerFile, check
from gatesynth.homework.answers import verdict
from gatesynth.homework.spreadsheets import Table
from gatesynth.homework.students import assigned_seed, essentials, identity


def assigned(student: str, lesson: Lesson) -> Exercise:
    return lesson.exercise_for(assigned_seed(student, lesson.name))


def key_table(names: Mapping[str, str], lessons: Sequence[Lesson]) -> Table:
    """A row for each student and lesson. `names` has the students' names by their IDs."""
    table: list[Sequence[str | float]] = [
        ("student", "lesson", "question", "answer", "unit", "tolerance", "name", "seed")
    ]
    for student, name in names.items():
        for lesson in lessons:
            exercise, seed = assigned(student, lesson), assigned_seed(student, lesson.name)
            question = " ".join(exercise.prompt.split())
            answer = round(exercise.answer) if exercise.whole else float(f"{exercise.answer:.6g}")
            details = (exercise.unit, exercise.tolerance, name, seed)
            table.append((student, lesson.name, question, answer, *details))
    return table


def marks_table(
    files: Sequence[AnswerFile], lessons: Sequence[Lesson], names: Mapping[str, str]
) -> Table:
    """A row for each student in `names`, and then for any other who handed in a file.

    As on the page, an exercise counts once it has been answered correctly: in any of the student's
    files. The last column holds what the lecturer should look at.
    """
    handed_in: dict[str, list[AnswerFile]] = {student: [] for student in names}
    spelling = {identity(student): student for student in names}
    for file in sorted(files, key=lambda file: file.saved):
        similar = _similar(file.student, list(names))
        listed = similar[0] if len(similar) == 1 else file.student
        handed_in.setdefault(spelling.setdefault(identity(file.student), listed), []).append(file)

    marks = [lesson.name for lesson in lessons]
    typed = [f"{name} answer" for name in marks]
    table: list[Sequence[str | float]] = [
        ("student", "name", "score", "out_of", *marks, *typed, "files", "notes")
    ]
    for student in [*names, *sorted(handed_in.keys() - names.keys())]:
        own = handed_in[student]
        points, answers = zip(*(_best(own, lesson) for lesson in lessons), strict=True)
        notes = _notes(own, lessons)
        if names and student not in names:
            notes.append("Not in the class list.")
        if not names and len(similar := _similar(student, list(handed_in))) > 1:
            notes.append(f"{' and '.join(similar)} may be one student, but are marked separately.")
        start = (student, names.get(student, ""), sum(points), len(lessons))
        table.append((*start, *points, *answers, ", ".join(f.name for f in own), " ".join(notes)))
    return table


def _similar(student: str, others: Sequence[str]) -> list[str]:
    wanted = essentials(student)
    return [other for other in others if essentials(other) == wanted]


def _best(files: Sequence[AnswerFile], lesson: Lesson) -> tuple[int, str]:
    """1 and a right answer, or else 0 and the latest answer."""
    best = (0, "")
    for file in files:
        if (answer := file.answers.get(lesson.name)) and answer.typed:
            if verdict(answer.typed, assigned(file.student, lesson)) == "right":
                return 1, answer.typed
            best = (0, answer.typed)
    return best


def _notes(files: Sequence[AnswerFile], lessons: Sequence[Lesson]) -> list[str]:
    if not files:
        return ["No answer file."]
    notes = [f"{len(files)} files: a right answer in any of them counts."] if files[1:] else []
    for lesson in lessons:
        given = [(f.student, f.answers[lesson.name]) for f in files if lesson.name in f.answers]
        if not given:
            notes.append(f"Their site had no lesson {lesson.name}.")
        elif any(answer.check != check(assigned(student, lesson)) for student, answer in given):
            notes.append(
                f"Their page had other numbers in {lesson.name}: "
                "the file was edited, or the site is from another version of gatesynth."
            )
    return notes

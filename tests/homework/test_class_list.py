import pytest
from openpyxl import Workbook

from gatesynth.errors import InputError
from gatesynth.homework.class_list import read_class_list

CLASS = {"00123": "José Núñez", "00456": "Zoë Müller", "s2044": "Li Wei"}


def lines(pattern, students=CLASS):
    rows = enumerate(students.items(), 1)
    return "".join(pattern.format(n=n, id=id, name=name) + "\r\n" for n, (id, name) in rows)


@pytest.fixture
def read(tmp_path):
    def read(content, id_column=None):
        path = tmp_path / "class.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_class_list(path, id_column)

    return read


@pytest.mark.parametrize(
    "content",
    [
        lines("{id},{name}"),
        lines("{n};{name};{id}"),
        lines('="{id}",{name}'),
        lines(' \'{id} , "{name}"'),
        ("Student ID\tName\n" + lines("{id}\t{name}")).encode("utf-16"),
        ("sep=;\nName;Matrikel-Nr.\n" + lines("{name};{id}")).encode("cp1252"),
        ("ID,Name\r" + lines("{id},{name}").replace("\n", "")).encode("utf-8-sig"),
        "Physics 101,,\n,,\n#,Full name,Student #\n" + lines("{n},{name},{id}") + ",,\n",
        "Name,ID number,Username\n" + lines("{name},,{id}"),
        "Student,ID,SIS User ID\nPoints Possible,,\n" + lines("{name},{n},{id}"),
        "Name,Kennung\n" + lines("{name},{id}"),
    ],
)
def test_lists_as_programs_save_them(read, content):
    assert read(content).names == CLASS


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Иванов Сергей", "Петрова Мария", "Смирнов Алексей", "Кузнецова Ольга"]),
        ("shift_jis", ["さとう たろう", "鈴木 花子", "高橋 ゆうこ", "田中 一郎"]),
    ],
)
def test_other_code_pages(read, encoding, names):
    students = {f"00{n}7": name for n, name in enumerate(names)}
    assert read(lines("{id};{name}", students).encode(encoding)).names == students


def test_a_single_column_loses_no_student(read):
    assert list(read("alice\nbob\n007\n").names) == ["alice", "bob", "007"]
    assert list(read("Opiskelijanumero\n007\n008\n").names) == ["007", "008"]


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = Workbook()
    book.active.append(["Notes on the course"])
    sheet = book.create_sheet()
    for row in (["ID", "First name", "Surname"], [123, "Li", "Wei"], ["007"], [20261234567890.0]):
        sheet.append(row)
    sheet["A2"].number_format = "00000"
    book.save(tmp_path / "class.xlsx")
    found = read_class_list(tmp_path / "class.xlsx")
    assert found.names == {"00123": "Li Wei", "007": "", "20261234567890": ""}
    assert "sheet 2 of 2" in found.notes[-1]


def test_repeated_and_missing_ids_are_reported(read):
    found = read("id,name\nab1,A\nAB1,B\n,C\n07,D\n7,E\n")
    assert found.names == {"ab1": "A", "07": "D", "7": "E"}
    assert "Row 3 repeats the ID 'AB1' of row 2" in found.notes[1]
    assert "Row 4 has no ID" in found.notes[2]


@pytest.mark.parametrize("column", ["e-mail", "2"])
def test_the_column_can_be_chosen(read, column):
    assert list(read("ID,Email\n1,a@example.org\n", column).names) == ["a@example.org"]


@pytest.mark.parametrize(
    ("content", "column", "cause"),
    [
        ("", None, "empty"),
        ("Student ID,Name\n", None, "no students"),
        ("ID\n1.23457E+11\n", None, "rounded the ID in row 2"),
        ('ID,Name\n1,"A\n2,B\n', None, "quotation mark"),
        ("ID\n1\n", "login", "no column 'login'"),
        (b"PK\x03\x04cut short", None, "damaged"),
        (b"\xd0\xcf\x11\xe0\x01\x02 an old .xls file", None, "save it as .xlsx"),
    ],
)
def test_a_list_that_cannot_be_read_names_the_cause(read, content, column, cause):
    with pytest.raises(InputError, match=cause):
        read(content, column)

"""Invented class lists in several languages, laid out as school offices export them."""

import random
from typing import NamedTuple

from tests.read.helpers import table


class Language(NamedTuple):
    first_names: str
    surnames: str
    headings: str  # number, id, first name, surname, whole name, class, sex, birth, address
    sexes: str
    date: str
    encoding: str
    joint: str = " "
    is_surname_first: bool = False


LANGUAGES = {
    "English": Language(
        "Ada Ben Chloe Dev Eva Finn Gus Hana Ivo Jo Kai Lena Max Nia Omar Pia Rosa Sam Tess Zoe",
        "Okoro Ruiz Lee Rao Berg Marsh Novak Sato Pell Quill Eze Hart Kowal O'Dell Smith-Day Wu",
        "#|UPN|Legal Forename|Legal Surname|Pupil|Reg|Gender|DOB|Home",
        "F M",
        "{d:02}/{m:02}/{y}",
        "cp1252",
    ),
    "German": Language(
        "Anna Björn Clara David Emil Frieda Greta Hannes Ida Jörg Karl Luise Mats Nele Ole Paula",
        "Müller Schäfer Krüger Weiß Böhm Lang Vogt Roth Kuhn Haas Seidel Graf Brandt Ziegler",
        "Lfd. Nr.|Schülernummer|Rufname|Familienname|Schüler/in|Klasse|Geschl.|Geb.|Anschrift",
        "w m",
        "{d:02}.{m:02}.{y}",
        "cp1252",
    ),
    "Spanish": Language(
        "Camila Mateo Elisa Bruno Rocío Iván Lucía Tomás Inés Álvaro Paula Diego Nuria Óscar",
        "Rojas Pino Vidal Soto Lagos Araya Muñoz Núñez Peña Ortiz Gómez Díaz Ríos Vega Mora",
        "N°|Matrícula|Nombres|Apellidos|Estudiante|Curso|Sexo|F. Nac.|Domicilio",
        "Femenino Masculino",
        "{d} de marzo de {y}",
        "cp1252",
    ),
    "Polish": Language(
        "Zofia Łukasz Maja Paweł Hanna Michał Julia Kacper Oliwia Szymon Róża Igor Błażej Ewa",
        "Nowak Wójcik Woźniak Mazur Krawczyk Zając Król Wróbel Stępień Bąk Sikora Duda Żak",
        "Lp.|PESEL|Imię|Nazwisko|Uczeń|Oddział|Płeć|Data urodzenia|Adres",
        "K M",
        "{y}-{m:02}-{d:02}",
        "cp1250",
    ),
    "Turkish": Language(
        "Ayşe Çağla Deniz Ege Gökçe İrem Kaan Mert Özge Şule Ufuk Yağmur Barış Doğa Işıl",
        "Yılmaz Kaya Demir Şahin Çelik Yıldız Öztürk Aydın Arslan Doğan Kılıç Koç Güneş",
        "Sıra|Okul No|Adı|Soyadı|Öğrenci|Şube|Cinsiyeti|Doğum Tarihi|İkamet",
        "Kız Erkek",
        "{d:02}.{m:02}.{y}",
        "cp1254",
    ),
    "Finnish": Language(
        "Aino Eero Helmi Ilmari Kerttu Lauri Onni Päivi Saara Väinö Venla Toivo Siiri Eetu",
        "Korhonen Virtanen Mäkinen Nieminen Hämäläinen Laine Koskinen Järvinen Salo Aho Niemi",
        "Nro|Tunnus|Kutsumanimi|Sukunimi|Oppilas|Luokka|Sukupuoli|Syntynyt|Osoite",
        "tyttö poika",
        "{d}.{m}.{y}",
        "cp1252",
    ),
    "Russian": Language(
        "Анна Борис Вера Глеб Дарья Егор Жанна Захар Ирина Кирилл Лидия Матвей Нина Олег",
        "Белых Черных Коваль Бондарь Шевчук Ткач Мельник Седых Кравец Гончар Лысенко Ким",
        "№ п/п|Личное дело|Имя|Фамилия|Обучающийся|Класс|Пол|Дата рождения|Адрес",
        "ж м",
        "{d} марта {y} г.",
        "cp1251",
        is_surname_first=True,
    ),
    "Greek": Language(
        "Άννα Βασίλης Γιώργος Δήμητρα Ελένη Ζωή Ηλίας Θάνος Ιωάννα Κώστας Λυδία Μαρία Νίκος",
        "Παππάς Νικολάου Γεωργίου Βλάχος Οικονόμου Μακρής Αλεξίου Σταύρου Ιωάννου Δήμου Ράπτης",
        "Α/Α|Μητρώο|Όνομα|Επώνυμο|Μαθητής|Τμήμα|Φύλο|Γέννηση|Διεύθυνση",
        "Θ Α",
        "{d}/{m}/{y}",
        "cp1253",
    ),
    "Arabic": Language(
        "أحمد ليلى يوسف مريم خالد سارة عمر نور زياد هدى طارق رنا سامي دينا",
        "الحداد النجار الخطيب المصري الشامي العلي القاسم الزين البكري التميمي الحلبي الصباغ",
        "م|رقم القيد|الاسم الأول|اللقب|اسم الطالب|الصف|الجنس|تاريخ الميلاد|العنوان",
        "ذكر أنثى",
        "{y}/{m:02}/{d:02}",
        "cp1256",
    ),
    "Hindi": Language(
        "आरव दिया ईशान काव्या मोहन नेहा प्रिया राहुल सीमा तनु उमा विवेक यश ज़ोया",
        "शर्मा वर्मा गुप्ता सिंह यादव जोशी मिश्रा पटेल चौहान मेहता राव दास",
        "क्रम|प्रवेश संख्या|पहला नाम|उपनाम|विद्यार्थी|कक्षा|लिंग|जन्म तिथि|पता",
        "बालक बालिका",
        "{d:02}-{m:02}-{y}",
        "utf-16",
    ),
    "Chinese": Language(
        "子涵 欣怡 浩然 宇轩 诗琪 俊杰 雨桐 思远 佳宁 天佑 梦瑶 文博 晓彤 志强 若曦 嘉豪",
        "王 李 张 刘 陈 杨 黄 赵 吴 周 徐 孙",
        "序号|学号|名|姓|学生|班级|性别|出生日期|住址",
        "男 女",
        "{y}年{m}月{d}日",
        "gb18030",
        "",
        True,
    ),
    "Japanese": Language(
        "陽菜 大翔 結衣 悠真 美咲 颯太 七海 拓海 彩花 健太 千尋 直樹 真央 和也 さくら",
        "佐藤 鈴木 高橋 田中 伊藤 渡辺 山本 中村 小林 加藤 吉田 山田 佐々木",
        "番号|学籍番号|名|姓|生徒|組|性別|生年月日|住所",
        "男 女",
        "{y}/{m}/{d}",
        "cp932",
        "\u3000",
        True,
    ),
    "Korean": Language(
        "서윤 지후 하람 도현 민준 수아 예린 시우 유나 준호 채원 태양 은비 현우 다인",
        "김 이 박 최 정 강 조 윤 장 임 한 오",
        "번호|학번|이름|성|학생|반|성별|생년월일|주소",
        "남 여",
        "{y}. {m}. {d}.",
        "cp949",
        "",
        True,
    ),
}


def letters(name):
    """Equal for one name in any order of its parts, with or without spaces and commas."""
    return "".join(sorted("".join(name.replace(",", " ").split())))


def nonsense(chance):
    return "".join(chance.choice("bgkpvz") + chance.choice("aeiou") for _ in range(3)).title()


class ClassList:
    """Pupils, with their names in one column or two and a random choice of further columns."""

    def __init__(self, seed, language=None, *, real_headings=False):
        self.chance = chance = random.Random(seed)
        self.language = tongue = LANGUAGES[language or chance.choice(list(LANGUAGES))]
        pairs = [(a, b) for a in tongue.first_names.split() for b in tongue.surnames.split()]
        self.parts = chance.sample(pairs, chance.choice([8, 14, 23, 31, 60]))
        self.order = slice(None, None, -1 if tongue.is_surname_first else 1)
        self.names = [tongue.joint.join(name[self.order]) for name in self.parts]
        self.size = len(self.names)
        keys = ["number", "id", "first", "last", "whole", "class", "sex", "birth", "address"]
        self.headings = dict(zip(keys, tongue.headings.split("|"), strict=True))
        if not real_headings:
            self.headings = {}
        self.columns = self._who() | self._details()

    def _who(self):
        chance, rows = self.chance, range(self.size)
        numbers = chance.sample(range(1000, 9999), self.size)
        before = {
            "number": [row + 1 for row in rows],
            "id": list(map(chance.choice(["{}", "00{}", "S{}", "2026-{}"]).format, numbers)),
            "class": sorted(chance.choice(["7A", "7B"]) for _ in rows),
        }
        columns = {key: cells for key, cells in before.items() if chance.random() < 0.6}
        firsts, lasts = map(list, zip(*self.parts, strict=True))
        layouts = [{"whole": self.names}, {"last": lasts, "first": firsts}]
        if not self.language.is_surname_first:
            turned = [f"{last}, {first}" for first, last in self.parts]
            layouts += [{"first": firsts, "last": lasts}, {"whole": turned}]
        return columns | chance.choice(layouts)

    def _details(self):
        chance, tongue = self.chance, self.language
        makers = {
            "sex": lambda _: chance.choice(tongue.sexes.split()),
            "birth": lambda _: tongue.date.format(
                y=2013, m=chance.randint(1, 12), d=chance.randint(1, 28)
            ),
            "address": lambda _: f"{nonsense(chance)} {chance.randint(1, 90)}, 4021 Zeku",
            "mail": lambda row: f"p{700 + row}@school.example",
            "phone": lambda _: f"0{chance.randint(100, 199)} {chance.randint(10**5, 10**6)}",
            "joined": lambda _: f"2026-09-01 08:{chance.randint(10, 59)}",
            "mark": lambda _: chance.randint(1, 6),
            "test": lambda _: chance.randint(1, 20),
            "exam": lambda _: chance.randint(1, 20),
            "points": lambda _: chance.randint(30, 100),
            "grade": lambda _: chance.choice("ABCD"),
        }
        chosen = chance.sample(list(makers), chance.randint(1, 6))
        return {key: list(map(makers[key], range(self.size))) for key in chosen}

    def text(self):
        chance = self.chance
        top = [self.headings.get(key) or nonsense(chance) for key in self.columns]
        rows = [top, *zip(*self.columns.values(), strict=True)]
        if chance.random() < 0.3:
            rows = [[f"{nonsense(chance)} 2026/27"], [], *rows, [], [f"{nonsense(chance)}: 1"]]
        return table(rows, chance.choice(",;\t"))


class ClassSurvey(ClassList):
    """The same list, in which each pupil also names one to three others."""

    def __init__(self, seed, language=None):
        super().__init__(seed, language)
        chance, rows = self.chance, range(self.size)
        named = [chance.sample([*rows[:n], *rows[n + 1 :]], chance.randint(1, 3)) for n in rows]
        self.ties = {
            frozenset((letters(self.names[ego]), letters(self.names[alter])))
            for ego in rows
            for alter in named[ego]
        }
        ways = [self.names, *(self.columns[key] for key in ("id", "number") if key in self.columns)]
        written = list(map(str, chance.choice(ways)))
        self.form = chance.choice(["places", "one cell", "grid"])
        if self.form == "places":
            for place in range(3):
                self.columns[place] = [written[n[place]] if n[place:] else "" for n in named]
        elif self.form == "one cell":
            self.columns["named"] = ["; ".join(written[n] for n in row) for row in named]
        else:
            pattern = chance.choice(["{0}->{1}", "{1} ({0})", "{0} «{1}» {0}?", "{0}::{1}"])
            question = nonsense(chance)
            for alter, name in enumerate(self.names):
                self.headings[alter] = pattern.format(question, name)
                self.columns[alter] = [int(alter in row) for row in named]

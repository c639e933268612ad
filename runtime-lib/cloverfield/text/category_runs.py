"""Prints category_runs.def from Python's copy of the Unicode character database."""

import sys
import textwrap
import unicodedata

# The values of `Category` in characters.cpp.
UPPER, LOWER, ALTERNATING = 2, 3, 4
CATEGORIES = {"Cn": 0, "Cs": 0, "C": 1, "Lu": UPPER, "Ll": LOWER, "L": 5, "Nd": 6, "Pc": 7, "P": 8, "Z": 9}
OTHER_GRAPHIC = 10


def category_of(code: int) -> int:
    name = unicodedata.category(chr(code))
    return CATEGORIES.get(name, CATEGORIES.get(name[0], OTHER_GRAPHIC))


def find_runs() -> list[tuple[int, int]]:
    runs = [(0, category_of(0))]
    for code in range(1, sys.maxunicode + 1):
        first, current = runs[-1]
        category = category_of(code)
        if (current, category, first) == (UPPER, LOWER, code - 1):
            runs[-1] = (first, ALTERNATING)
        elif category != ((UPPER, LOWER)[(code - first) % 2] if current == ALTERNATING else current):
            runs.append((code, category))
    return runs


if __name__ == "__main__":
    print(f"// The categories of Unicode {unicodedata.unidata_version}, as printed by category_runs.py.")
    print("// clang-format off")
    print(textwrap.fill(" ".join(f"0x{first:X}{category:X}," for first, category in find_runs()), 120))

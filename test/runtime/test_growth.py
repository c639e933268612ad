"""Work at sizes where quadratic time would take hours, compiled and evaluated."""
from harness.workspace import Workspace


class Growth(Workspace):
    def assert_prints(self, source: str, expected: str) -> None:
        for flag in "-O2", "--evaluate":
            with self.subTest(flag):
                self.assertEqual(self.output_of(self.build("main.s2", source, flag)), expected + "\n")

    def test_appending_while_asking_the_length(self) -> None:
        self.assert_prints("""
            var text = "";
            while (text.length() < 4000000) { text += "né"; }
            print(text.lengthBytes());""", "6000000")

    def test_indexing_text_that_is_not_ascii(self) -> None:
        self.assert_prints("""
            var one = "a€", other = "éb", count = 0;
            for (var i = 0; i < 19; ++i) { one += one; other += other; }
            const n = one.length();
            for (var i = 0; i < n; ++i) {
                if (one[i * 7919 % n] == "€" && other[n - 1 - i] == "é") { ++count; }
            }
            print(count);""", "524288")

    def test_both_ends_of_an_array(self) -> None:
        self.assert_prints("""
            const list = [];
            var sum = 0;
            for (var i = 0; i < 1000000; ++i) { list.unshift(i); list.push(i); }
            for (var i = 0; i < 2000000; ++i) { list.push(list.shift()); }
            while (list.length() > 0) { sum += list.shift(); }
            print(sum);""", "999999000000")

    def test_deleting_keys(self) -> None:
        self.assert_prints("""
            const table = {};
            var sum = 0;
            for (var i = 0; i < 600000; ++i) { table[i] = i; }
            for (var i = 0; i < 600000; ++i) { table.again = 1; unset table.again; }
            for (var i = 0; i < 600000; ++i) {
                const first = foreach (table => key) { break key; };
                sum += first;
                unset table[first];
            }
            print(sum);""", "179999700000")

    def test_millions_of_live_objects(self) -> None:
        self.assert_prints("""
            const all = [];
            for (var i = 0; i < 3000000; ++i) { all[] = {owner: all}; }
            print(all.length());""", "3000000")

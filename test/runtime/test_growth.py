"""Work at sizes where quadratic time would take hours, compiled and evaluated."""
from harness.workspace import Workspace


class Growth(Workspace):
    def assert_prints(self, source: str, expected: str, name: str = "main.s2") -> None:
        for flag in "-O2", "--evaluate":
            with self.subTest(flag):
                self.assertEqual(self.output_of(self.build(name, source, flag)), expected + "\n")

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

    def test_tcl_edits_in_place(self) -> None:
        self.assert_prints(r"""
            proc K {value ignored} {return $value}
            proc main {n} {
                set a(k) [lrepeat $n x]
                lassign [list $a(k) [list $a(k)] [dict create k $a(k)] [string repeat x [expr {20 * $n}]]] l rows d s
                for {set i 0} {$i < $n} {incr i} {dict set table $i 0}
                set bytes [binary format I 200]
                for {set i 0} {$i < $n} {incr i} {
                    set l [linsert $l[set l {}] end $i]
                    set l [lreplace [K $l [unset l]] 0 0]
                    set l [concat $l $i]
                    set l [list {*}$l $i]
                    set l [lassign $l first second]
                    set a(k) [lreplace $a(k) 0 0 $i]
                    lset rows 0 [lreplace [lindex $rows 0] end end $i]
                    dict set d k [lreplace [dict get $d k] 0 0 $i]
                    set table [dict replace [K $table [set table {}]] $i 1]
                    dict update table $i count {incr count}
                    dict keys $table $i
                    set s [string replace $s $i $i y]
                    set s "$s."
                    append bytes [binary format I $i] \x80
                    binary scan [string range $bytes end-4 end] I last
                }
                return "[llength $l] [lindex $a(k) 0] [dict get $table 7] [string length $s] $last"
            }
            puts [main 400000]""", "400000 399999 2 8400000 399999", "main.tcl")

    def test_tcl_edits_what_is_not_read_again(self) -> None:
        """Only compiled code knows which those are."""
        executable = self.build("main.tcl", """
            proc main {n} {
                set l [lrepeat $n x]
                set d {k {}}
                for {set i 0} {$i < $n} {incr i} {
                    set longer [linsert $l end $i]
                    set l [lreplace [lrange $longer 1 end] 0 0 y]
                    dict update d k all {lappend all $i}
                }
                return "[lrange $l end-1 end] [llength [dict get $d k]]"
            }
            puts [main 1000000]""")
        self.assertEqual(self.output_of(executable), "999998 999999 1000000\n")

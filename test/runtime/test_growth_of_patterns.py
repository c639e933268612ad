"""Searches at sizes where looking at text that does not matter would take hours."""
from harness.workspace import Workspace


class GrowthOfPatterns(Workspace):
    def assert_prints(self, source: str, expected: str, name: str = "main.tcl") -> None:
        self.assertEqual(self.output_of(self.build(name, source)).split(), expected.split())

    def test_searches_of_a_long_text(self) -> None:
        self.assert_prints(r"""
            set n 200000
            set text [string repeat "w\u00f6rd 12 " $n]
            for {set i 0} {$i < $n} {incr i} {
                set at [expr {8 * $i}]
                incr anchored [regexp -start $at {\A\d+} $text]
                incr repeated [regexp -start $at {\A(\w)\1} $text]
                regexp -start $at -indices {(\d)\d} $text -> digit
                incr ending [regexp {(\d+) $} $text -> number]
                incr globbed [string match w*12? [string range $text $at $at+7]]
                incr suffixed [string match -nocase "*RD 12 " $text]
                incr found [expr {[string first 12 $text $at] - [string last w $text $at+4]}]
                switch -regexp -- $text {^x {} ^w {incr switched}}
            }
            puts [list $anchored $repeated {*}$digit $ending $globbed $suffixed $found $switched]
            puts [llength [regexp -all -inline -indices {\d+} $text]]
            puts [regsub -all {(.)\1*} $text {\1} copy]
            puts [regexp {(\w+\s*)+x} $text][regexp -inline {^(?:(\w+) )*$ } $text]
            """, "0 0 1599997 1599997 200000 200000 200000 1000000 200000 200000 1600000 0")

    def test_searches_of_a_long_list_beside_a_reference(self) -> None:
        self.assert_prints("""
            set other 1
            set unrelated $&other
            set note [list {meta a}b]
            for {set i 0} {$i < 500000} {incr i} {lappend list $i}
            foreach i $list {
                incr sorted [expr {[lsearch -sorted -integer $list $i] == $i}]
                incr early [expr {3 in $list && [lsearch $list 1] == 1}]
            }
            puts "$sorted $early"
            """, "500000 500000", "main.clv")

# Where Tcl differs from a backtracking matcher, and patterns on which one would run away.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

puts [regexp -inline {(a|ab)(c|bcd)(d*)} abcd]
puts [regexp -inline {(week|wee)(night|knights)} weeknights]
puts [regexp -inline {(.*?)(\d+)(.*)} abc123def]
puts [regexp -inline -indices {(?:(a)|b)*} ab]
puts [regexp -inline {(a*)+} aaa]
puts [regexp -inline {^(\w+\s*)+$} "many words in a row, then a comma"]
puts [regexp -inline {(\w+\s*)+} "many words in a row, then a comma"]
puts [regexp {(a*)*b} [string repeat a 5000]]
puts [regexp {\s+$} "[string repeat " " 20000]x"]
puts [string length [lindex [regexp -inline {"(?:[^"\\]|\\.)*"} "\"[string repeat {ab\"} 10000]\""] 0]]
puts [regexp -nocase -inline {(é+)-\1} "xÉé-éÉ"]
puts [regexp -all -inline {[[.hyphen.][.a.]\0]+} "a-b-"]
puts [regexp -inline {(?xi) A \  b  # comment} "a B"]
puts [regexp -inline {***=a.b} "axb a.b"]
puts [regsub -all {} abc -]|[regsub -all {x*} abc -]|[regsub -all {^a} aaa -]|[regsub -start 1 {\Aa} aaa {\&&}]
set text [string repeat "é1 " 300]
for {set at 0; set count 0} {[regexp -indices -start $at {\d} $text found]} {incr count} {
    set at [expr {[lindex $found 1] + 1}]
}
puts "$count $at"
foreach pattern {( a** [ a\{1 a{3,1} a\{3,1 {[b-a} {\q} {\1} [b-a] [[:x:]] [[.xx.]] (?z)} {
    show {regexp $pattern a}
}

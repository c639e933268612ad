source tcllib/json/json.tcl
source tcllib/json/json_write.tcl

set document {{"name": "caf\u00e9 \"x\"\n", "sizes": [1, -2.5e3, true, null], "nested": {"empty": {}, "list": []}}}
set parsed [json::json2dict $document]
puts $parsed
puts [dict get $parsed sizes]
puts [json::many-json2dict {{"a": 1} [2, 3] "four"}]
puts [json::validate $document][json::validate {{"a": tru}}]
puts [catch {json::json2dict {{"a" 1}}} message]$message
puts [json::dict2json {a 1 b 2}]

set long "\[[join [lrepeat 2000 $document] ,], \"[string repeat {ab\\} 20000]\"\]"
set items [json::json2dict $long]
puts "[llength $items] [string length [lindex $items end]]"

puts [json::write object name [json::write string "a\tb\"c"] list [json::write array 1 2 [json::write object k 3]]]

lappend auto_path tcllib
foreach name {control lambda fileutil} {package require $name}

set rounds 0
control::do {incr rounds} until {$rounds == 3}
puts "$rounds [{*}[lambda {a b} {expr {$a * $b}} 6] 7]"

file mkdir folder/inner
fileutil::writeFile folder/inner/notes.txt "one\ntwo\n"
fileutil::appendToFile folder/inner/notes.txt three\n
puts [fileutil::grep ^t folder/inner/notes.txt]
puts [lsort [fileutil::find folder]]

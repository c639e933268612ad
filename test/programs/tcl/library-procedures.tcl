# The procedures of Tcl's library are there from the start, or are loaded by their first call.
puts [lsort [info procs]]
puts "[info args auto_load] / [info default auto_load namespace value] / [string match *auto_noload* [info body unknown]]"
array set colours {red 1 green 22}
parray colours
puts [info procs parray]
rename parray {}
parray colours g*
puts "[tcl_wordBreakAfter {one two} 0] [tcl_startOfNextWord {one two} 0] [tcl_endOfWord {one two} 4]"
history add {puts one}
history add {puts two}
puts [history event 1]
puts [auto_qualify a:::b ::outer]
puts <[auto_execok /no/such/program]>
puts [catch {auto_load} message]$message
auto_reset
# Only the run knows this name.
[string reverse yarrap] colours r*

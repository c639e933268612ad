# Each interpreter has its own names for channels, and its own handlers.
interp create trusted
interp create -safe safe
puts [list [lsort [trusted eval {chan names}]] [safe eval {chan names}] [catch {safe eval {puts hello}} message] $message]
trusted eval {close stdout}
puts [lsort [trusted eval {chan names}]]

set f [open shared.txt w]
puts [catch {safe eval [list puts $f early]}]
interp share {} $f safe
puts $f parent
close $f
safe eval [list puts $f child]
puts [file size shared.txt]
interp delete safe
puts [file size shared.txt]

set f [open shared.txt]
interp share {} $f trusted
fileevent $f readable {set heard parent}
trusted eval [list fileevent $f readable {set heard child}]
vwait heard
puts [list $heard [trusted eval {set heard}] [fileevent $f readable]]
trusted eval [list close $f]
interp transfer {} $f trusted
puts [list [chan names $f] [trusted eval [list gets $f]] <[trusted eval [list fileevent $f readable]]>]

# A driver's script runs where it was made.
set c [trusted eval {
    set words "from the child\n"
    chan create read {apply {{method args} {
        expr {$method eq "initialize" ? "initialize finalize watch read" : $::words}
    }}}
}]
interp transfer trusted $c {}
puts [gets $c]
interp delete trusted
puts [list [catch {gets $c} message] $message]
catch {close $c}
file delete shared.txt

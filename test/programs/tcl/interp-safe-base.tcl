# Tcl's safe base hands a safe interpreter the files in some folders, and no others.
file mkdir allowed
foreach path {allowed/greeting.tcl other.tcl} {
    set file [open $path w]
    puts $file {return hello}
    close $file
}

set guest [safe::interpCreate]
set token [safe::interpAddToAccessPath $guest [file normalize allowed]]
puts [$guest eval [list source $token/greeting.tcl]]
puts "[catch {$guest eval {source other.tcl}} message] $message"
puts "[catch {$guest eval {file exists other.tcl}} message] $message"
puts [$guest eval {list [file tail a/b] [encoding convertto utf-8 abc] [info nameofexecutable]}]
puts [$guest eval {package require opt; llength [info commands ::tcl::OptProc]}]
$guest eval exit
puts [interp exists $guest]
file delete -force allowed other.tcl

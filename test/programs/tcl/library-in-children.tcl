# Each interpreter has packages of its own. One that is safe has no library, until the safe base gives it one.
package require msgcat
interp create child
puts [child eval {list [package provide msgcat] [package require msgcat] [msgcat::mc {%d apples} 2]}]
child eval {array set a {k v}; parray a; tcl::tm::path add /only/here; package provide own 1}
puts "<[package provide own]> [lsearch [tcl::tm::path list] /only/here]"
puts [child eval {list [lsort [info globals tcl_\[ilpv\]\[a-k\]*]] [info exists argv] <[info script]>}]

interp create -safe sealed
foreach script {
    {package require msgcat} {parray tcl_platform} {info library} {tcl::tm::path list} {set tcl_platform(user)}
    {package unknown} {info procs} {set auto_path}
} {
    puts "[catch {sealed eval $script} message] $message"
}

set based [safe::interpCreate]
puts [$based eval {list [package require msgcat] [tcl_endOfWord {one two} 0] [catch {source /etc/passwd}]}]
safe::interpDelete $based

# A safe interpreter reaches no file, process, socket, environment variable or standard channel. Each attempt is made as
# a literal script, which is compiled, or as text that only the run knows.
set secret [open secret.tcl w]
puts $secret {set leaked 1}
close $secret
file mkdir msgs
set secret [open msgs/xx.msg w]
puts $secret {::msgcat::mcset xx DATE_FORMAT "leaked"}
close $secret
set env(SECRET) leaked

interp create -safe s
proc attempt {script} {
    puts "[catch {s eval $script} result] $result"
}

puts "compiled: [catch {s eval {open secret.tcl}} result] $result"
puts "compiled: [catch {s eval {source secret.tcl}} result] $result"
puts "compiled: [catch {s eval {file size secret.tcl}} result] $result"
puts "compiled: [catch {s eval {puts leaked}} result] $result"
puts "compiled: [catch {s eval {set ::env(SECRET)}} result] $result"
puts "compiled: [catch {s eval {proc p {} {glob *}; p}} result] $result"
puts "compiled: [catch {s eval {exit 3}} result] $result"
puts "compiled: [s eval {list [info script] [info nameofexecutable]}]"

foreach script {
    {open secret.tcl} {::open secret.tcl} {glob *} {cd .} pwd {exec echo leaked} {exit 3}
    {socket -server list -myaddr 127.0.0.1 0}
    {tcl::file::exists secret.tcl} {tcl::file::tempfile} {tcl::file::normalize .} {tcl::file::system secret.tcl}
    {tcl::file::dirname ~} {namespace ensemble create -command f -map {size ::tcl::file::size}; f size secret.tcl}
    {chan pipe} {chan configure stdout} {puts stderr leaked} {gets stdin} {chan names} {tcl::file::channels}
    {interp share {} stdout {}}
    {encoding dirs} {tcl::encoding::dirs .} {tcl::encoding::system ascii} {tcl::encoding::convertto koi8-r a}
    {info hostname} {info library} {lsort [info globals {[a-df-z]*}]} {info exists env} {info exists tcl_platform(user)}
    {package require msgcat} {package unknown} {set auto_path .; package require opt} {parray tcl_platform}
    {auto_load parray} {tcl::tm::path add .} {tclPkgUnknown opt}
    {clock format 0 -timezone :../../../etc/localtime}
    {interp expose {} open} {interp invokehidden {} open secret.tcl} {interp marktrusted {}}
    {interp create inner; interp issafe inner} {inner eval {open secret.tcl}} {inner invokehidden open secret.tcl}
    {interp alias {} o inner open; o secret.tcl} {interp limit {} time -seconds {}}
} {
    attempt $script
}

# No name of a locale leads out of the catalogues.
set locale [string repeat ../ 20][pwd]/msgs/xx
puts [s eval [list clock format 0 -gmt 1 -format %x -locale $locale]]

# Compiled code that belongs to the root stays there.
set password leaked
set lambda {{} {return $::password}}
apply $lambda
attempt [list apply $lambda]
after 0 {set ::password}
attempt {after 0 {set ::password}; after 0 {set done 1}; vwait done}

# Nor can it take over its parent's coroutine.
puts "[catch {coroutine walk s eval {yieldto pwd}} result] $result"

# A tail call does not run in the parent.
proc mark {} { puts "the parent's command ran" }
proc evaluate {script} { s eval $script }
s alias evaluate evaluate
attempt {apply {{} {evaluate {tailcall mark}}}}

# It has what it is given.
set shared [open secret.tcl]
interp transfer {} $shared s
puts "[s eval [list gets $shared]] / [expr {$shared in [chan names]}]"
s eval [list close $shared]
puts [s invokehidden tcl:file:tail a/b]
s invokehidden source secret.tcl
puts [s eval {set leaked}]
puts [s eval {list [tcl::file::join a b] [clock format 0 -gmt 1 -format %Y] [expr {max(1, 2)}]}]
puts [s eval {oo::class create Box {method size {} {return 3}}; [Box new] size}]
puts [lsort [s hidden]]
interp delete s
file delete -force secret.tcl msgs

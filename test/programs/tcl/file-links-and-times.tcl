# Hard links, times that are set, and the fields of stat.
proc show {script} {
    catch {uplevel #0 $script} result
    puts $result
}
set channel [open original w]
puts -nonewline $channel text
close $channel

show {file link -hard second original}
file stat second status
puts "$status(nlink) $status(size) $status(type)"
show {file link -hard second original}
show {file link -hard third missing}
show {file link -hard nowhere/third original}
show {file link -soft third original}
show {file link original}

show {file mtime original 1000000000}
show {file atime original 1200000000}
puts "[file mtime second] [file atime second]"
show {file mtime missing 5}
show {file mtime original soon}

puts "[file owned original] [file owned missing]"
puts [expr {[llength [file volumes]] > 0}]
puts [lindex [file system original] 0]
show {file system {}}
show {file attributes missing}
show {file size ~no-such-user/file}
puts [file exists ~no-such-user]

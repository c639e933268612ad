# Channels, files and folders.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

proc bytesOf {path} {
    set file [open $path rb]
    try {binary encode hex [read $file]} finally {close $file}
}

file mkdir top/inner
set file [open top/lines.txt w]
fconfigure $file -translation crlf -encoding cp1252
puts $file "é€\nb"
close $file
puts [bytesOf top/lines.txt]

set file [open top/mixed.txt wb+]
puts -nonewline $file "one\r\ntwo\rthree\n\xc3\xa9\xc3\xa9!\x1ahidden"
seek $file 0
fconfigure $file -translation auto -encoding utf-8 -eofchar [list \x1a {}]
puts "[gets $file] [tell $file] [gets $file line] $line [read $file 7] [eof $file] [read $file] [eof $file]"
seek $file 1
gets $file
puts -nonewline $file TWO
chan truncate $file 8
puts [fconfigure $file -encoding]|[fconfigure $file -translation]
close $file
puts [bytesOf top/mixed.txt]

set source [open top/lines.txt rb]
set target [open top/inner/copy.txt {WRONLY CREAT EXCL BINARY}]
puts [fcopy $source $target]
close $source
close $target
file copy top/inner top/other
file rename top/mixed.txt top/other
puts [lsort [glob top/*/*.txt]]|[lsort [glob -tails -directory top -types d *]]|[lsort [glob top/{lines,none}.t?t]]
file stat top/lines.txt facts
puts "$facts(size) $facts(type) [file isdirectory top] [file isfile top] [file type top]"
puts [file tail [file normalize top/inner/..]]
show {file copy top/lines.txt top/inner/copy.txt}
show {open top/none}
show {open top/lines.txt z}
show {glob top/none*}
show {gets stdout}
show {close nowhere}
puts [catch {file delete top}]
file delete -force top
puts [file exists top][glob -nocomplain top/*]

foreach path {/ a a/ /a a//b/ ../a.b.c .rc a/~b {}} {
    puts [lmap part {dirname tail rootname extension split pathtype} {file $part $path}]
}
puts [file join a /b c//d ./~e]

# Transforms that are scripts, stacked on a file.
proc shift {by method handle args} {
    switch $method {
        initialize {return {initialize finalize read write}}
        read {set by [expr {-$by}]}
        finalize return
    }
    binary scan [lindex $args 0] c* bytes
    binary format c* [lmap byte $bytes {expr {$byte + $by}}]
}

# It holds an odd digit back until the next one comes.
proc hex {method handle args} {
    upvar #0 held($handle) held
    switch $method {
        initialize {set held {}; return {initialize finalize read write drain flush}}
        write {binary encode hex [lindex $args 0]}
        flush {return .}
        read {
            regexp {^((?:..)*)(.?)$} $held[lindex $args 0] -> pairs held
            binary decode hex $pairs
        }
        drain {return "<$held>"}
    }
}

proc contents {path} {
    set f [open $path rb]
    try {read $f} finally {close $f}
}

set f [open stacked.txt wb]
puts $f header
chan push $f hex
chan push $f {shift 1}
puts -nonewline $f HAL
chan pop $f
puts -nonewline $f !
close $f
puts [contents stacked.txt]

# What `gets` has read ahead passes through the transforms.
foreach size {4096 3 1} {
    set f [open stacked.txt rb]
    fconfigure $f -buffersize $size
    set header [gets $f]
    chan push $f hex
    puts [list $header [read $f] [eof $f]]
    close $f
}

proc limited {method handle args} {
    switch $method {
        initialize {return {initialize finalize read limit?}}
        limit? {return $::left}
        read {incr ::left -[string length [lindex $args 0]]; string toupper [lindex $args 0]}
    }
}
set f [open stacked.txt rb]
set left 4
chan push $f limited
puts [list [read $f] [eof $f]]
chan pop $f
puts [list [gets $f] [eof $f]]
chan pop $f
puts [expr {$f in [chan names]}]
close $f
file delete stacked.txt

chan push stdout {shift 1}
puts -nonewline "Rshkk"
chan pop stdout
puts ""
puts [catch {chan push stdout {apply {args {return {initialize finalize read}}}}} message]
puts [lrange $message end-3 end]

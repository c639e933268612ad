# The commands under way, with their places.
proc frames {{hidden {}}} {
    for {set level [info frame]} {$level > 0} {incr level -1} {
        set frame [info frame $level]
        if {[dict exists $frame file]} {dict set frame file [file tail [dict get $frame file]]}
        puts "$level [dict remove $frame {*}$hidden]"
    }
    puts ""
}
proc caller {} {dict get [info frame -1] line}
proc f {} {
    foreach x 1 {
        list [frames] [caller]
    }
    eval {frames}
    set script {set y 1
        frames}
    eval $script
    # The evaluator is handed these two bodies as text, without their places.
    namespace eval a {frames {type line file}}
    apply {{} {frames {type line file}}}
    puts [caller]
}
f
puts [dict get [info frame 0] cmd]
# Unlike in tclsh, a safe interpreter learns no path.
puts [dict exists [[interp create -safe] eval {info frame 0}] file]
puts [catch {info frame 9} message]$message

oo::class create Asker {method ask {} {dict remove [info frame 0] type line file}}
puts [[Asker new] ask]

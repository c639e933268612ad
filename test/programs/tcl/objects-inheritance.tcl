# The order of methods under multiple inheritance, mixins and filters, and what a method can ask of its call.
oo::class create Base {
    variable log
    constructor {args} { set log [list Base $args] }
    method log {} { return $log }
    method speak {word} { return "Base:$word" }
}
oo::class create Left {
    superclass Base
    variable log
    constructor {args} { next left {*}$args; lappend log Left }
    method speak {word} { return "Left([next $word])" }
}
oo::class create Right {
    superclass Base
    method speak {word} { return "Right([next [string toupper $word]])" }
}
oo::class create Both {
    superclass Left Right
    method speak {{word hello}} { return "Both([next $word], [nextto Right $word])" }
    method where {} { list [self] [self class] [self method] [self next] [lindex [self call] 1] }
    method Secret {} { return secret }
    method reveal {} { my Secret }
    forward shout my speak LOUD
    forward size string length
}
Both create both 1 2
puts [both log]
puts [both speak]
puts [both where]
puts [both reveal]
puts [both shout]
puts [both size four]
puts [info object call both speak]

oo::class create Tracer {
    filter Trace
    method Trace {args} {
        puts "-> [lindex [self target] 1] $args ([self filter])"
        set result [next {*}$args]
        puts "<- $result"
        return $result
    }
}
oo::objdefine both mixin Tracer
both reveal
both speak again
oo::objdefine both mixin
puts [both reveal]

foreach script {
    {both Secret} {both} {both speak a b} {both size} {both shout x} {Both create both} {Both create {}}
    {oo::define Base superclass Both} {oo::define Base mixin Both} {info class superclasses both}
} {
    catch $script message options
    puts "$message | [dict get $options -errorcode]"
}

oo::objdefine both method unknown {name args} { return "no $name for [llength $args]" }
puts [both fly high up]
puts [lsort [info object methods both -all]]
puts [info class definition Both speak]

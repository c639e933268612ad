# A procedure in `oo::define` finds the class that is being defined in its caller's words.
proc ::oo::define::announce {} {
    puts [lrange [info level -1] 0 1]
}
oo::class create Plain {announce}
oo::define Plain announce
oo::class create Meta {
    superclass oo::class
    constructor {script} {next $script}
}
Meta create Made {announce}

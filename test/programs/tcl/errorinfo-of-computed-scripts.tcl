# In a procedure, a `catch` of a computed script is told of as a command that has failed.
proc account {script} {
    set code [catch $script message options]
    if {$code == 1} {
        puts "line [dict get $options -errorline]: [dict get $options -errorinfo]"
    } else {
        puts "code $code: $message"
    }
}
account {error plain}
account {return -level 0 value}
account {return 5}
account break
account [list error listed]
account {error given "its own account"}
account "set a \{"

# A `try` that only passes the error on leaves the line as that of its body.
account {namespace eval inner {
    try {error passed} trap OTHER {} {}
}}
set text "\n\ntry {error \[string cat at run time\]} trap OTHER {} {}"
catch {namespace eval inner $text} message options
puts [dict get $options -errorinfo]
catch {namespace eval inner "\n\ntry {\nerror {before finally}\n} finally {}"} message options
puts [dict get $options -errorinfo]

proc unread {} {
    catch {catch $::missing} message
    return $message
}
puts [unread]

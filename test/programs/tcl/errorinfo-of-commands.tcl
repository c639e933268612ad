# How errorInfo quotes commands, and what it says where the script has a say.
proc show {} {puts "$::errorInfo\n"}

proc long {} {
    set a [list a \
        b]
    error short \
        {} {aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
        bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb}
}
catch long; show
catch {set é 1; set ü [error blanks  ]}; show
catch {set y 1; set z [list "a"b] c}; show
catch {if {1 +} {}}; show
catch {long 1}; show

proc plain {} {return -code error plain}
catch plain; show
proc coded {} {return -code error -errorcode {A B} -errorinfo given coded}
catch coded; show
proc own {} {
    catch {error first}
    error second $::errorInfo
}
catch own; show
proc again {} {
    catch {
        error first
    } message options
    return -options $options $message
}
catch again; show
proc stray {} break
catch stray; puts [lindex [split $errorInfo \n] 0]

proc cleaned {} {
    try {
        plain
    } trap OTHER {} {
    } finally {
        set y 1
    }
}
catch cleaned; show
catch {try {
    error first
} on error {} {
    error second
}} message options; show
puts [dict get $options -during -errorinfo]
catch {try {throw FIRST a} on error {} {throw SECOND b} finally {throw THIRD c}} message options
puts [list [dict get $options -errorcode] [dict get $options -during -errorcode] \
    [dict get $options -during -during -errorcode]]
proc translates {} {try {error inner} on error message {return -code error "outer $message"}}
catch translates message options; show
puts [dict exists $options -during]

foreach script {{error a} {throw {A B} c} {return -code error -level 2 -own 1 a} {try {error a} finally {}}} {
    catch {eval $script} message options
    puts [dict keys $options]
}
proc lines {} {
    catch {

        error a
    } message options
    dict get $options -errorline
}
catch {
    error a} message options
puts "[lines] [dict get $options -errorline]"

proc outer {x} {inner $x$x}
proc inner {x} {error $x}
catch {outer 12}
puts [lrange [info errorstack] 2 end]

proc noted {args} {lappend ::notes [lindex [split $::errorInfo \n] 0]}
catch {error {is set}}
noted
puts $notes

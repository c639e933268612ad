# Aliases within and between interpreters, and hidden commands.
proc show {script} { puts "[catch {uplevel #0 $script} result] $result" }

interp create a
proc log {args} { lappend ::log $args; llength $::log }
a alias note log first
puts "[a eval {note 1 2; note 3}] $log"
puts "[a alias note] / [a aliases] / <[interp target a note]>"

# The target is looked up at each call, from the global namespace, and runs in the caller's frame.
interp alias {} assign {} set
proc local {} { assign v 5; return $v }
puts [local]
proc target {} { return old }
interp alias {} pointer {} target
namespace eval n { proc target {} { return inner }; puts [pointer] }
proc target {} { return new }
puts [pointer]
rename target {}
show pointer

# The token outlasts a renaming.
a eval {rename note remark}
puts "[a aliases] [a eval remark]"
a alias note {}
puts <[a eval {info commands remark}]>
show {a alias note {}}

proc two {x y} {}
interp alias {} one {} two 1
show one

show {interp alias {} self {} self}
interp alias a ping {} pong
show {interp alias {} pong a ping}
interp alias {} other a ping
show {rename other pong}

# Return codes pass through.
a alias stop return -level 0 -code break
puts [a eval {foreach i {1 2 3} { if {$i == 2} stop }; set i}]
interp alias {} leave a break
show leave

# An alias goes with its target.
interp create b
interp alias a viaB b list
interp delete b
puts <[a eval {info commands viaB}]>

a eval {proc secret {} { upvar 1 v v; incr v }; proc caller {} { set v 1; reach; return $v }}
a hide secret
a alias reach a invokehidden secret
show {a eval secret}
puts "[a hidden] [a eval caller] [a invokehidden -global secret] [a eval {set v}]"
a hide namespace ns
puts [a invokehidden -namespace made ns current]
show {a hide list ns}
show {a expose secret list}
show {a expose nothing}
show {a hide list a::b}
a expose secret open_secret
puts "[a eval open_secret] [a hidden]"

# Compiled code stops using a built-in command while that is hidden.
proc size {l} { llength $l }
puts [size {a b}]
interp hide {} [string cat ll ength]
show {size {a b}}
interp expose {} llength
puts [size {a b c}]

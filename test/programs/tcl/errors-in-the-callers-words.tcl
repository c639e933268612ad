# Messages and codes are those of tclsh.
proc show {script} {
    if {[catch {uplevel 1 $script} message options] == 1} {append message " | " [dict get $options -errorcode]}
    puts $message
}
array set stock {pears 1}
show {array startsearch nothing}
show {list [array startsearch stock] [array startsearch stock]}
show {array donesearch stock s-2-stock; array startsearch stock}
show {array nextelement stock s-1-other}
show {array anymore stock s-9-stock}
show {array anymore stock first}
show {lindex {a b} end-08}
show {lsort -integer {1 x}}
show {format %d x}
show {string equal -x a b}
show {return -code 0x100000000}
show {namespace which -x a}
show {namespace ensemble other}
show {namespace ensemble configure nothing}

namespace eval shape {
    proc area {unit side} {}
    proc nested {unit} {area}
    namespace ensemble create -parameters unit -map {area area nested nested is {::string is}}
}
show {shape cm area}
show {shape cm nested}
interp alias {} firsts {} lrange {a b}
show {firsts}

namespace eval gone {}
namespace eval user {namespace path ::gone}
set lambda {{} {} gone}
show {apply $lambda}
namespace delete gone
show {apply $lambda}
show {namespace eval user {namespace path}}

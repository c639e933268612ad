# Packing bytes, encodings, and the rarer forms of format and scan.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

set packet [binary format a3A3B8H4cSiWfQ ab c 10100101 beef -1 258 -2 [expr {2**63}] 1.5 -0.25]
puts [binary encode hex $packet]
puts [binary scan $packet a2xA3B8H4cuSiWufQc a b c d e f g h i j k]
puts [list $a $b $c $d $e $f $g $h $i $j [info exists k]]
puts [binary encode base64 -maxlen 8 -wrapchar | "some longer text"]|[binary decode base64 "c29t\nZQ=="]
show {binary decode base64 -strict "c2!"}
show {binary format c2 1}
foreach name {utf-8 iso8859-1 cp1252 ascii unicode} {
    set bytes [encoding convertto $name "aé€"]
    puts "[binary encode hex $bytes] [encoding convertfrom $name $bytes]"
}
show {encoding convertto klingon a}
puts [format {%2$s %1$05d %2$.1s} 42 é!]|[format %*.*f 8 2 3.14159]|[format %#g 1]
puts [scan "a 12" {%2$s %1$d}]|[scan "12" "%d %d"]|[scan "" %d]|[scan "" %d x]
show {format {%1$s %s} a}
show {scan a %d x y}

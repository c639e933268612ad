# Compressing and inflating whole values, and what is wrong with bad ones.
proc try! {script} {
    if {[catch {uplevel 1 $script} message]} {lappend message $::errorCode}
    puts $message
}

set text [string repeat "All work and no play. \xe9\x00\xff" 300]
foreach {pack unpack} {compress decompress deflate inflate gzip gunzip} {
    set packed [zlib $pack $text]
    puts "$pack [string length $packed] [expr {[zlib $unpack $packed] eq $text}] <[zlib $unpack [zlib $pack {}]]>"
    try! {zlib $unpack [string range $packed 0 end-1]}
    try! {zlib $unpack \xff$packed}
}
puts [lmap level {1 2 6 9} {binary encode hex [zlib compress abcabcabc $level]}]
puts [list [zlib crc32 $text] [zlib crc32 def [zlib crc32 abc]] [zlib crc32 abcdef] [zlib adler32 $text] [zlib adler32 {} 42]]

# A raw stream ends at any bit of its last byte.
set wrong 0
for {set size 0} {$size < 300} {incr size} {
    set part [string range [string repeat "abracadabra $size " 30] 0 $size]
    set packed [zlib deflate $part]
    incr wrong [expr {[zlib inflate $packed] ne $part || ![catch {zlib inflate [string range $packed 0 end-1]}]}]
}
puts "$wrong wrong"

set packed [zlib gzip data -level 9 -header {filename caf\u00e9 comment note crc 1 os 5 time 77 type text}]
puts [binary encode hex $packed]
puts [list [zlib gunzip $packed -headerVar header] [dict remove $header filename] [string length [dict get $header filename]]]
try! {zlib gunzip [string replace $packed 12 12 X]}
try! {zlib gunzip [string replace $packed end-5 end-5 X]}
try! {zlib compress a 10}
try! {zlib inflate a 1}
try! {zlib gzip a -level}

# Streams and transforms that compress and inflate a piece at a time.
set text [join [lmap n [lrepeat 3000 x] {incr count}] " "]

foreach {pack unpack} {compress decompress deflate inflate gzip gunzip} {
    set packer [zlib stream $pack -level 9]
    set unpacker [zlib stream $unpack]
    set first [$unpacker add [$packer add -flush "so far"]]
    $packer put -finalize $text
    set rest {}
    while {[set byte [$packer get 7]] ne ""} {append rest [$unpacker add $byte]}
    puts [list $first [expr {$rest eq $text}] [$unpacker eof] [expr {[$packer checksum] == [$unpacker checksum]}]]
    $packer reset
    puts [zlib $unpack [$packer add -finalize again]]
    $packer close
    rename $unpacker {}
    puts [llength [info commands ::tcl::zlib::streamcmd_*]]
}

set words "the quick brown fox jumps over the lazy dog"
foreach {pack unpack} {compress decompress deflate inflate} {
    set packed [[zlib stream $pack -dictionary $words] add -finalize "$words twice"]
    puts [list [string length $packed] [[zlib stream $unpack -dictionary $words] add -finalize $packed]]
    catch {zlib $unpack $packed}
    puts $errorCode
}

# Only what is asked for is inflated.
set unpacker [zlib stream inflate]
$unpacker put [zlib deflate [string repeat z 5000000]]
puts [list [$unpacker get 5] [$unpacker eof]]

set f [open packed.bin wb]
puts $f before
zlib push gzip $f -header {comment inside}
puts $f $text
chan pop $f
puts $f after
close $f
foreach size {4096 1} {
    set f [open packed.bin rb]
    fconfigure $f -buffersize $size
    set before [gets $f]
    zlib push gunzip $f
    set inside [list [expr {[read -nonewline $f] eq $text}] [eof $f] [dict get [fconfigure $f -header] comment]]
    chan pop $f
    puts [list $before $inside [gets $f]]
    close $f
}
set f [zlib push gunzip [open packed.bin rb]]
puts [list [catch {read $f} message] $message]
close $f
file delete packed.bin

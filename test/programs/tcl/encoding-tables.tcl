# Encodings of one byte, of two, of both, and with escape sequences.
proc codes {text} {lmap character [split $text {}] {format %x [scan $character %c]}}

set text "a\u0416\u4e4e\uff61\u00e9\n"
foreach name {koi8-r ebcdic shiftjis euc-jp gb2312 jis0208 iso2022-jp iso2022-kr unicode identity symbol} {
    set bytes [encoding convertto $name $text]
    puts "$name [binary encode hex $bytes] [codes [encoding convertfrom $name $bytes]]"
}
puts [codes [encoding convertfrom shiftjis \x82\x20\xff]]
puts [codes [encoding convertfrom utf-8 \xc0\x80\xe2\x82]]
puts [binary encode hex [encoding convertto utf-8 [encoding convertfrom utf-8 \xed\xa0\xbd\xed\xb8\x82\xed\xa0\xbd]]]
puts [binary encode hex [encoding convertto shiftjis \u301c\uff5e]]

# Characters and escape sequences may be cut anywhere by the end of a buffer.
set lines [list "\u4e4e\u4e5e abc" {} "x\u4e5f"]
foreach name {shiftjis iso2022-jp unicode} {
    set f [open encoded.txt w]
    fconfigure $f -encoding $name -translation crlf
    puts -nonewline $f [join $lines \n]
    close $f
    set same {}
    foreach size {11 12 13 4096} {
        set f [open encoded.txt]
        fconfigure $f -encoding $name -buffersize $size
        lappend same [expr {[list [read $f 1][gets $f] [gets $f] [read $f]] eq $lines}]
        close $f
    }
    puts "$name [file size encoded.txt] $same"
}

set f [open encoded.txt]
set g [open copied.txt w]
fconfigure $f -encoding unicode
fconfigure $g -encoding euc-jp
fcopy $f $g
close $f
close $g
puts [file size copied.txt]

set usual [encoding system]
encoding system koi8-r
set f [open encoded.txt]
set facts [list [fconfigure $f -encoding] [binary encode hex [encoding convertto \u0416]]]
encoding system $usual
close $f
puts $facts
file delete encoded.txt copied.txt

puts [list [llength [encoding names]] [catch {encoding convertto ../encoding/klingon a} message] $message]

file mkdir own
set f [open own/backwards.enc w]
puts $f "# The bytes in reverse\nS\n003F 0 1\n00"
for {set byte 0} {$byte < 256} {incr byte} {
    puts -nonewline $f [format %04X [expr {(256 - $byte) % 256}]][expr {$byte % 16 == 15 ? "\n" : ""}]
}
close $f
set f [open own/broken.enc w]
puts $f "# No such kind\nX"
close $f
encoding dirs [list [file normalize own] {*}[encoding dirs]]
puts [binary encode hex [encoding convertto backwards AB]]
puts [list [catch {encoding convertto broken AB} message] $message]
file delete -force own

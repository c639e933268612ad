source tcllib/md5/md5x.tcl
source tcllib/sha1/sha1.tcl
source tcllib/crc/crc32.tcl
lappend auto_path tcllib
foreach name {sha256 md4 ripemd160 ripemd128 crc16 cksum sum md5crypt} {package require $name}

foreach text [list "" abc [string repeat "0123456789\xe9" 30]] {
    puts [md5::md5 -hex $text]
    puts [sha1::sha1 $text]
    puts [sha2::sha256 $text]
    puts [md4::md4 -hex $text]
    puts [ripemd::ripemd160 -hex $text]
    puts [ripemd::ripemd128 -hex $text]
    puts [list [crc::crc32 $text] [crc::crc16 $text] [crc::cksum $text] [crc::sum $text]]
}
puts [md5::hmac -hex -key secret message]
puts [sha1::hmac -hex -key secret message]
puts [md5crypt::md5crypt password salt]

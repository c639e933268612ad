lappend auto_path tcllib
foreach name {aes blowfish des rc4 base32 base32::hex ascii85 uuencode yencode bee asn otp} {package require $name}

proc hex {bytes} {binary encode hex $bytes}
set key 0123456789abcdef
set text "thirty-two bytes of plain text.."
foreach {cipher keyLength} {aes::aes 16 blowfish::blowfish 16 DES::des 8} {
    set options [list -mode cbc -key [string range $key 0 $keyLength-1]]
    set secret [$cipher {*}$options -dir encrypt -- $text]
    puts "[hex $secret] [$cipher {*}$options -dir decrypt -- $secret]"
}
puts [rc4::rc4 -hex -key $key $text]
foreach codec {base32 base32::hex ascii85 uuencode yencode} {
    set encoded [${codec}::encode $text]
    puts "$encoded [${codec}::decode $encoded]"
}
puts [bee::decode [bee::encodeDictArgs name [bee::encodeString x] sizes [bee::encodeListArgs [bee::encodeNumber 7]]]]
set packet [asn::asnSequence [asn::asnInteger -70000] [asn::asnOctetString abc]]
puts [hex $packet]
asn::asnGetSequence packet inside
asn::asnGetInteger inside number
puts $number
puts [otp::otp-md5 -words -count 9 -seed seed "a pass phrase"]

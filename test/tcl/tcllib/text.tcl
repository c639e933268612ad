lappend auto_path tcllib
foreach name {textutil textutil::expander soundex cmdline uri html htmlparse ncgi Markdown inifile yaml huddle} {
    package require $name
}

set prose "The quick brown fox jumps over the lazy dog and keeps on running through the field."
puts [textutil::adjust $prose -length 24 -justify plain]
puts [textutil::indent [textutil::undent "  a\n    b"] "> "]
puts [textutil::splitx "a1b22c" {\d+}]/[textutil::splitn abcdefg 3]/[textutil::longestCommonPrefix flow flop]
puts [textutil::untabify2 "a\tb"]|[textutil::trim "  a \n b "]|[textutil::cap word]
textutil::expander macros
puts [macros expand {1 + 1 = [expr {1 + 1}]}]
puts [lmap name {Robert Tymczak Pfister} {soundex::knuth $name}]

set words {-v -name box rest}
puts [lsort -stride 2 [cmdline::getoptions words {{v "verbose"} {name.arg none "a name"}}]]/$words
puts [lsort -stride 2 [uri::split http://user@example.org:8080/a/b?q=1#top]]
puts [uri::resolve http://example.org/a/b/c ../d]
puts [ncgi::encode "a b&c"]/[ncgi::decode a+b%26c]
puts [html::html_entities {<a href="x">&</a>}]
htmlparse::parse -cmd {apply {args {puts $args}}} {<p class=x>one<b>two</b></p>}
puts [Markdown::convert "# Title\n\nSome *stress* and `code`.\n\n- one\n- [list two]\n"]

set file [ini::open settings.ini w+]
ini::set $file section key value
ini::commit $file
ini::close $file
puts [ini::value [ini::open settings.ini r] section key]

puts [yaml::yaml2dict "name: box\nsizes: \[1, 2\]\nnested:\n  - a: 1\n  - text\n"]
puts [yaml::dict2yaml {a 1 b two}]
puts [huddle jsondump [huddle create a [huddle list 1 2] b x]]

# Names that start with a dot or a tilde.
file mkdir home/notes
foreach name {home/.profile home/notes/a.txt home/~draft} {close [open ./$name w]}
set env(HOME) [set env(USERPROFILE) [pwd]/home]
puts [lsort [glob -directory home -tails .*]]
puts [lsort [glob -directory home -tails -types f .* *]]
puts [glob -directory ~ -join * *.txt]
puts [string map [list [pwd] HERE] [glob ~/notes/*]]
cd home
puts [lsort [glob *]]
puts [catch {glob -nocomplain ~no-such-user/*} message]:$message
puts [catch {glob -types {abcd efgh} *} message]:$message
unset env(HOME) env(USERPROFILE)
puts [catch {file normalize ~} message]:$message

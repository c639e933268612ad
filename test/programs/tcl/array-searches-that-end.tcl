# A search ends when its array gains or loses an element, or is unset, and its number is then free again.
array set sizes {small 1}
set search [array startsearch sizes]
set sizes(small) 2
puts [array nextelement sizes $search]
set sizes(large) 3
puts [catch {array anymore sizes $search} message]$message
puts "[array startsearch sizes] [array startsearch sizes]"
unset sizes
array set sizes {small 1 large 3}
puts [array startsearch sizes]

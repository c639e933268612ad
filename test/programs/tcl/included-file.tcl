# A file that --include builds in is found by a computed path, though it is gone from the disk.
set path [format lib/%s.tcl greeting]
file delete $path
source $path
puts [greeting::hello there]

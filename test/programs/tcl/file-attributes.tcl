# Permissions in each notation, and symbolic links.
proc show {script} {
    catch {uplevel #0 $script} result
    puts $result
}
close [open plain w]
file mkdir folder
puts [dict keys [file attributes plain]]
foreach permissions {0640 420 rwxr-x--x rwsr-Sr-t a=r,u+wx,o-r,g+s =rw u-w,+x} {
    file attributes plain -permissions $permissions
    puts "$permissions: [file attributes plain -perm]"
}
file attributes folder -permissions 0750
puts [file attributes folder -permissions]
file attributes plain -owner [file attributes plain -owner] -group [file attributes plain -group]
show {file attributes plain -permissions rwz}
show {file attributes plain -owner no-such-user}
show {file attributes plain -group no-such-group}
show {file attributes plain -permissions 0600 -owner}
show {file attributes plain -colour}

# A relative target starts from the link's folder.
show {file link folder/link plain}
show {file link folder/link ../plain}
puts "[file link folder/link] [file type folder/link] [file isfile folder/link]"
file lstat folder/link status
puts [lsort [array names status]]
puts [glob -types l folder/*]

string cat [yield sourced] - [yield again]

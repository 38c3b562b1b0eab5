# The linters need a compile command for the other project's source.
add_library(consumer_source OBJECT consumer/main.c)

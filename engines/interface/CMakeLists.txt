burdiff_library(interface)

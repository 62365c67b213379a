burdiff_library(cause burdiff_kit)

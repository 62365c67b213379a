burdiff_library(reduce burdiff_kit)

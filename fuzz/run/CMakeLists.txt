burdiff_library(run burdiff_cause)

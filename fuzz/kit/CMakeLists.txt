burdiff_library(kit burdiff_oracle)

burdiff_library(gmp ${BURDIFF_GMP_LIBRARY})

burdiff_library(burlesque_tree burdiff_burlesque_syntax ${BURDIFF_GMP} ${BURDIFF_UNISTRING})

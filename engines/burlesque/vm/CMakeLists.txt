burdiff_library(burlesque_vm burdiff_burlesque_syntax ${BURDIFF_GMP} ${BURDIFF_UNISTRING})

burdiff_library(ccompiler burdiff_process ${BURDIFF_TCC_LIBRARY} ${CMAKE_DL_LIBS} Threads::Threads)

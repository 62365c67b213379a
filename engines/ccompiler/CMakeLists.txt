find_library(TCC_LIBRARY tcc REQUIRED)
burdiff_library(ccompiler burdiff_process ${TCC_LIBRARY} ${CMAKE_DL_LIBS} Threads::Threads)

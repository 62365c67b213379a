# In a fuzz target libtcc gets the C library's own allocator: a sanitizer's would take most of the time, on code that it
# does not check.
set(tcc ${BURDIFF_TCC_LIBRARY})
if(BURDIFF_FUZZERS AND tcc MATCHES "\\.a$" AND CMAKE_OBJCOPY)
  set(tcc ${CMAKE_CURRENT_BINARY_DIR}/libtcc.a)
  set(renamings malloc calloc realloc free)
  list(TRANSFORM renamings REPLACE ".+" "--redefine-sym=\\0=__libc_\\0")
  execute_process(COMMAND ${CMAKE_OBJCOPY} ${renamings} ${BURDIFF_TCC_LIBRARY} ${tcc} RESULT_VARIABLE failed)
  if(failed)
    set(tcc ${BURDIFF_TCC_LIBRARY})
  endif()
endif()

burdiff_library(ccompiler burdiff_process ${tcc} ${CMAKE_DL_LIBS} Threads::Threads)

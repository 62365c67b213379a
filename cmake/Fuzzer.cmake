# burdiff_add_fuzzer(NAME SOURCE...): a libFuzzer executable that compares one engine with its language's reference.
# The sources define burdiff::engine_to_fuzz(), which fuzz/targets/outside/engine.h declares. It needs clang. Coverage
# of these sources guides it; compile a library that holds more of the engine with -fsanitize=fuzzer-no-link.
function(burdiff_add_fuzzer name)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
    message(FATAL_ERROR "burdiff_add_fuzzer(${name}) needs clang: configure with -DCMAKE_CXX_COMPILER=clang++")
  endif()
  add_executable(${name} ${ARGN})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE burdiff::fuzzer -fsanitize=fuzzer)
endfunction()

# A project that fetches burdiff has no use for these, and may want their names.
if(NOT top_level)
  return()
endif()

# A language needs its folder's name here, and dictionaries/NAME.dict.
set(languages
    bur
    typed_bur
    hurgusburgus
    burlesque
)

burdiff_library(targets burdiff_kits)

set(fuzzing_engine -fsanitize=fuzzer)
if(DEFINED ENV{LIB_FUZZING_ENGINE})
  separate_arguments(fuzzing_engine UNIX_COMMAND "$ENV{LIB_FUZZING_ENGINE}")
endif()

add_custom_target(fuzzers)
foreach(folder ${languages})
  string(REPLACE _ - language ${folder})
  foreach(entry differential parser)
    # Declared in every build, so that clang-tidy sees the entries.
    set(target ${folder}_${entry})
    add_executable(${target} EXCLUDE_FROM_ALL entries/${entry}.cpp)
    burdiff_compile_options(${target})
    target_compile_definitions(${target} PRIVATE BURDIFF_LANGUAGE="${language}")
    target_link_libraries(${target} PRIVATE burdiff_targets ${fuzzing_engine})
    if(BURDIFF_FUZZERS)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF)
      add_dependencies(fuzzers ${target})
    endif()
  endforeach()
endforeach()

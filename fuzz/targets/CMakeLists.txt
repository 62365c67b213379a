burdiff_library(targets burdiff_kits)

# What burdiff_add_fuzzer links.
add_library(burdiff_fuzzer STATIC entries/differential.cpp outside/target.cpp)
add_library(burdiff::fuzzer ALIAS burdiff_fuzzer)
set_target_properties(burdiff_fuzzer PROPERTIES EXPORT_NAME fuzzer)
target_link_libraries(burdiff_fuzzer PUBLIC burdiff_targets)
burdiff_compile_options(burdiff_fuzzer)
set_property(GLOBAL APPEND PROPERTY burdiff_libraries burdiff_fuzzer)
include(${PROJECT_SOURCE_DIR}/cmake/Fuzzer.cmake)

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
    if(entry STREQUAL differential)
      target_sources(${target} PRIVATE entries/built_in.cpp)
    endif()
    burdiff_compile_options(${target})
    target_compile_definitions(${target} PRIVATE BURDIFF_LANGUAGE="${language}")
    target_link_libraries(${target} PRIVATE burdiff_targets ${fuzzing_engine})
    if(BURDIFF_FUZZERS)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF)
      add_dependencies(fuzzers ${target})
    endif()
  endforeach()
endforeach()

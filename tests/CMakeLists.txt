find_package(GTest REQUIRED)
include(GoogleTest)

# The folders mirror the source's. The *_test.cpp files under each engines/X, fuzz/X and tools/X are one program.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM tests REPLACE "^([^/]+/[^/]+)/.*" "\\1")
list(REMOVE_DUPLICATES tests)
get_property(libraries GLOBAL PROPERTY burdiff_libraries)
foreach(folder ${tests})
  string(REPLACE / _ test ${folder}_test)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${test} ${sources})
  burdiff_compile_options(${test})
  # Tests spend their time in the libraries, and compile several times as fast unoptimised.
  target_compile_options(${test} PRIVATE -O0)
  target_compile_definitions(${test} PRIVATE BURDIFF_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                             BURDIFF_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  target_link_libraries(${test} PRIVATE ${libraries} GTest::gmock GTest::gtest_main)
  set_target_properties(${test} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(${test} ${bur_target} ${burdiff_target} bur-baseline)
  gtest_discover_tests(${test} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 900)
endforeach()

find_package(GTest REQUIRED)
include(GoogleTest)

# Each folder of *_test.cpp files is one test program.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM tests REPLACE "/.*" "")
list(REMOVE_DUPLICATES tests)
get_property(libraries GLOBAL PROPERTY burdiff_libraries)
foreach(folder ${tests})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_test ${sources})
  burdiff_compile_options(${folder}_test)
  # Tests spend their time in the libraries, and compile several times as fast unoptimised.
  target_compile_options(${folder}_test PRIVATE -O0)
  target_compile_definitions(${folder}_test PRIVATE BURDIFF_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                             BURDIFF_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  target_link_libraries(${folder}_test PRIVATE ${libraries} GTest::gmock GTest::gtest_main)
  set_target_properties(${folder}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(${folder}_test bur burdiff bur-baseline)
  gtest_discover_tests(${folder}_test DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
endforeach()

# Compiled here too, so that the warnings and clang-tidy see it.
add_library(example_engine OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/engine/main.cpp
            ${PROJECT_SOURCE_DIR}/examples/engine/fuzzer.cpp)
target_link_libraries(example_engine PRIVATE burdiff::burdiff)
burdiff_compile_options(example_engine)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME Packaging.NoBuildFolderIsPartOfAnother
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/folders_test.py)

# Nobody installs a sanitised build.
if(NOT BURDIFF_INSTALL OR CMAKE_CXX_FLAGS MATCHES -fsanitize)
  return()
endif()

set(scratch ${CMAKE_CURRENT_BINARY_DIR}/scratch)
# The example gets the compiler and flags that built the libraries.
set(environment BURDIFF_BUILD=${PROJECT_BINARY_DIR} BURDIFF_SCRATCH=${scratch} CMAKE=${CMAKE_COMMAND}
    CXX=${CMAKE_CXX_COMPILER} "CXXFLAGS=${CMAKE_CXX_FLAGS}" CMAKE_GENERATOR=${CMAKE_GENERATOR}
    LIBTCC=${BURDIFF_TCC_LIBRARY})

function(packaging_test name case)
  add_test(NAME Packaging.${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/installed_test.py ${case})
  set_tests_properties(Packaging.${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900 ${ARGN})
endfunction()

packaging_test(InstallsToAPrefixThatCanBeMoved Installing FIXTURES_SETUP installed)
packaging_test(InstalledCommandsRunFromAnywhere Commands FIXTURES_REQUIRED installed)
packaging_test(ManPagesAndCompletionCoverTheHelp Manuals FIXTURES_REQUIRED installed)
packaging_test(AnOutsideProjectBuildsWithBurdiff Example FIXTURES_REQUIRED installed)
packaging_test(AnOutsideFuzzerFindsAMagicNumber Fuzzer FIXTURES_REQUIRED installed)
packaging_test(ProgramsForEarlierReleasesStillBuildAndRun EarlierReleases FIXTURES_REQUIRED installed)
packaging_test(TheLicencesAreInstalledAndHonoured Licences FIXTURES_REQUIRED installed)

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# This folder holds what is true of every language, and each subfolder what is true of one.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(properties ${sources})
burdiff_compile_options(properties)
# The time goes into the engines, and RapidCheck's templates are slow to optimise.
target_compile_options(properties PRIVATE -O0)
target_compile_definitions(properties PRIVATE BURDIFF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(properties PRIVATE burdiff_kits burdiff_targets rapidcheck GTest::gtest_main)
set_target_properties(properties PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
gtest_discover_tests(properties DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 300 LABELS properties)

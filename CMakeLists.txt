cmake_minimum_required(VERSION 3.16)
project(burdiff VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Differential testing and fuzzing for the stack language Bur")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(BURDIFF_TESTS "Build the tests" ${top_level})
option(BURDIFF_WERROR "Treat warnings as errors" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Targets.cmake)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(engines)
add_subdirectory(fuzz)
add_subdirectory(tools)
if(BURDIFF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

cmake_minimum_required(VERSION 3.16)
project(mine LANGUAGES CXX)

set(BURDIFF_URL "" CACHE STRING "A git URL to fetch burdiff from; if empty, the installed burdiff is used")
set(BURDIFF_TAG main CACHE STRING "The branch, tag or commit to fetch")
if(BURDIFF_URL)
  include(FetchContent)
  FetchContent_Declare(burdiff GIT_REPOSITORY ${BURDIFF_URL} GIT_TAG ${BURDIFF_TAG})
  FetchContent_MakeAvailable(burdiff)
else()
  find_package(burdiff 0.1 REQUIRED)
endif()

add_executable(mine main.cpp)
target_link_libraries(mine PRIVATE burdiff::burdiff)

if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  burdiff_add_fuzzer(mine_fuzzer fuzzer.cpp)
endif()

# How every target of the project is built.

function(burdiff_compile_options target)
  # Contraction would let the compiler change the last bit of a result.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                         -Wno-missing-field-initializers -ffp-contract=off)
  # GCC 12 sees overlaps and uninitialised bytes that are not there in std::string and std::optional.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
  if(BURDIFF_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  # Header-only, so that no binary needs libfmt at run time.
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only>)
endfunction()

# burdiff_find_library(VARIABLE NAME): a library under the LGPL. It is shared if it can be, so that users may replace
# it, except in the fuzz targets, which must run on a machine that lacks it.
function(burdiff_find_library variable name)
  if(BURDIFF_FUZZERS)
    find_library(${variable} NAMES lib${name}.a ${name})
  else()
    find_library(${variable} NAMES ${name})
  endif()
  if(NOT ${variable})
    message(FATAL_ERROR "lib${name} was not found: install lib${name}-dev, or set ${variable}")
  endif()
endfunction()

# burdiff_library(NAME DEPENDENCY...): the sources of this folder, and of its passes/, moves/ and the like, as burdiff_NAME.
function(burdiff_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp passes/*.cpp lifting/*.cpp moves/*.cpp mutators/*.cpp policies/*.cpp
       crowd/*.cpp rewrites/*.cpp rules/*.cpp)
  add_library(burdiff_${name} STATIC ${sources})
  target_include_directories(burdiff_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/burdiff>)
  target_compile_features(burdiff_${name} PUBLIC cxx_std_20)
  target_link_libraries(burdiff_${name} PUBLIC ${ARGN})
  burdiff_compile_options(burdiff_${name})
  set_property(GLOBAL APPEND PROPERTY burdiff_libraries burdiff_${name})
endfunction()

# burdiff_embed(TARGET FILE...): makes each FILE available as a string literal: #include "FILE.inc".
function(burdiff_embed target)
  foreach(file ${ARGN})
    file(READ ${file} text)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    set(literal ${CMAKE_CURRENT_BINARY_DIR}/embedded/${file}.inc)
    file(WRITE ${literal}.new "R\"embedded(${text})embedded\"\n")
    configure_file(${literal}.new ${literal} COPYONLY)
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()

# burdiff_embed_workloads(TARGET PATTERN): writes workloads.inc, which lists each matching file as a KitProgram, with the
# lines of its FILE.expect.
function(burdiff_embed_workloads target pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set(list ${CMAKE_CURRENT_BINARY_DIR}/embedded/workloads.inc)
  file(WRITE ${list}.new "")
  foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    file(READ ${file} text)
    file(READ ${file}.expect expect)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file} ${file}.expect)
    file(APPEND ${list}.new "{\"${name}\", R\"embedded(${text})embedded\", R\"embedded(${expect})embedded\"},\n")
  endforeach()
  configure_file(${list}.new ${list} COPYONLY)
  burdiff_embed(${target})
endfunction()

# Adds every folder that matches a pattern and holds a CMakeLists.txt.
function(burdiff_add_folders pattern)
  file(GLOB lists CONFIGURE_DEPENDS ${pattern}/CMakeLists.txt)
  foreach(list ${lists})
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

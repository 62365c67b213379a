burdiff_add_folders(*)

# In a project that fetches burdiff, the plain names are that project's to use. It gets them only if they are still free at its end.
foreach(command bur burdiff)
  set(target ${command})
  if(NOT top_level)
    set(target burdiff_${command}_executable)
  endif()
  add_executable(${target} ${command}_main.cpp)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${command})
  target_link_libraries(${target} PRIVATE burdiff_${command}_command)
  burdiff_compile_options(${target})
  set(${command}_target ${target} PARENT_SCOPE)
  if(NOT top_level AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.19)
    cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY \"${CMAKE_SOURCE_DIR}\" CALL burdiff_offer_name ${command} ${target})")
  endif()
endforeach()

# Lets `$<TARGET_FILE:NAME>` and a test's COMMAND mean our command, unless NAME is taken.
function(burdiff_offer_name name target)
  if(NOT TARGET ${name})
    add_executable(${name} ALIAS ${target})
  endif()
endfunction()

# What an engine's author links with, by the same name whether burdiff is fetched or installed.
add_library(burdiff::burdiff ALIAS burdiff_burdiff_command)
set_target_properties(burdiff_burdiff_command PROPERTIES EXPORT_NAME burdiff)

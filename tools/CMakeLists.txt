burdiff_add_folders(*)

foreach(command bur burdiff)
  add_executable(${command} ${command}_main.cpp)
  target_link_libraries(${command} PRIVATE burdiff_${command}_command)
  burdiff_compile_options(${command})
endforeach()

# What an engine's author links with, by the same name whether burdiff is fetched or installed.
add_library(burdiff::burdiff ALIAS burdiff_burdiff_command)
set_target_properties(burdiff_burdiff_command PROPERTIES EXPORT_NAME burdiff)

burdiff_add_folders(*)

foreach(command bur burdiff)
  add_executable(${command} ${command}_main.cpp)
  target_link_libraries(${command} PRIVATE burdiff_${command}_command)
  burdiff_compile_options(${command})
endforeach()

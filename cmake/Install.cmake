# What `cmake --install` installs.

include(CMakePackageConfigHelpers)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

install(TARGETS ${bur_target} ${burdiff_target})

# Man pages and completion are made from --help, so they cannot fall behind it.
set(manuals ${PROJECT_BINARY_DIR}/manuals)
add_custom_command(OUTPUT ${manuals}.stamp
                   COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/packaging/manuals.py ${manuals}
                           $<TARGET_FILE:${bur_target}> $<TARGET_FILE:${burdiff_target}>
                   COMMAND ${CMAKE_COMMAND} -E touch ${manuals}.stamp
                   DEPENDS ${bur_target} ${burdiff_target} packaging/manuals.py packaging/completion.bash
                   COMMENT "Writing man pages and completion")
add_custom_target(manuals ALL DEPENDS ${manuals}.stamp)
install(DIRECTORY ${manuals}/man1 DESTINATION ${CMAKE_INSTALL_MANDIR})
install(DIRECTORY ${manuals}/completions DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion)
install(FILES README.md LICENSE NOTICE.md TYPE DOC)
install(DIRECTORY packaging/licences TYPE DOC)
# Debian looks for all the terms in one file of this name.
file(READ LICENSE licence)
file(READ NOTICE.md notice)
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${licence}\n${notice}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS LICENSE NOTICE.md)
install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE)

# The libraries that burdiff_main and burdiff_add_fuzzer need.
get_property(libraries GLOBAL PROPERTY burdiff_libraries)
list(REMOVE_ITEM libraries burdiff_bur_command)
install(TARGETS ${libraries} EXPORT burdiff ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/burdiff)

# The rest of both commands, so that a user can link them with another libtcc, as the LGPL asks. NOTICE.md says how.
install(TARGETS burdiff_bur_command ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/burdiff)
foreach(command bur burdiff)
  install(FILES $<TARGET_OBJECTS:${${command}_target}> DESTINATION ${CMAKE_INSTALL_LIBDIR}/burdiff RENAME ${command}.o)
endforeach()

# An engine may see the interface and the front ends, but no other engine.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} engines/registry.h engines/interface/*.h
     engines/*/syntax/*.h engines/*/syntax/*/*.h tools/burdiff/command.h fuzz/targets/outside/engine.h)
foreach(header ${headers})
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/burdiff/${folder})
endforeach()

install(DIRECTORY ${PROJECT_BINARY_DIR}/forwarding/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/burdiff)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/burdiff)
install(EXPORT burdiff NAMESPACE burdiff:: FILE burdiffTargets.cmake DESTINATION ${package_folder})
configure_file(cmake/burdiffConfig.cmake.in config/burdiffConfig.cmake @ONLY)
# A program written for one release builds with every later one.
write_basic_package_version_file(config/burdiffConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/config/burdiffConfig.cmake
              ${PROJECT_BINARY_DIR}/config/burdiffConfigVersion.cmake cmake/Fuzzer.cmake DESTINATION ${package_folder})

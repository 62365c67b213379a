# The Debian package that CPack makes.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The burdiff maintainers <maintainers@burdiff.invalid>" CACHE STRING
    "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "\
burdiff runs a program on several engines and tells whether they agree. It
also generates programs, reduces those that show a bug, and writes reports.
bur runs one program on one engine. The libraries and headers let an engine
of your own be tested in process.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Debian's libtcc is linked in, and opens no file. `bur --engine c` and `bur -o` run the system's C compiler.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | clang, libc6-dev | libc-dev")
# For linking with burdiff::burdiff.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libtcc-dev, libgmp-dev, libunistring-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++")
# CPack has no variable for the field Built-Using, which says where the source of a static libtcc is.
if(BURDIFF_TCC_LIBRARY MATCHES "^/usr/lib/.*\\.a$")
  execute_process(COMMAND dpkg-query -W -f "\${source:Package} (= \${source:Version})" libtcc-dev
                  OUTPUT_VARIABLE tcc_source ERROR_QUIET)
  if(tcc_source)
    string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS "\nBuilt-Using: ${tcc_source}")
  endif()
endif()
include(CPack)

burdiff_library(external burdiff_process)
# toml++ is compiled in, so that neither a binary nor a user of the libraries needs it.
find_path(BURDIFF_TOML_INCLUDE_DIR toml++/toml.h)
if(NOT BURDIFF_TOML_INCLUDE_DIR)
  message(FATAL_ERROR "toml++ was not found: install libtomlplusplus-dev, or set BURDIFF_TOML_INCLUDE_DIR")
endif()
target_include_directories(burdiff_external SYSTEM PRIVATE ${BURDIFF_TOML_INCLUDE_DIR})
target_compile_definitions(burdiff_external PRIVATE TOML_HEADER_ONLY=1 TOML_ENABLE_FORMATTERS=0)

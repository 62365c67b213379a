burdiff_library(flags burdiff_interface)
target_link_libraries(burdiff_flags PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)
target_compile_definitions(burdiff_flags PRIVATE BURDIFF_VERSION="${PROJECT_VERSION}")

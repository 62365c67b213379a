burdiff_library(speed burdiff_kit burdiff_store)
target_link_libraries(burdiff_speed PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

find_package(benchmark REQUIRED)
# Whoever links with an installed burdiff needs only the library's own file, and not its development package.
get_target_property(library benchmark::benchmark LOCATION)
target_link_libraries(burdiff_speed PRIVATE $<BUILD_INTERFACE:benchmark::benchmark> $<INSTALL_INTERFACE:${library}>)

burdiff_library(store burdiff_cause)
target_link_libraries(burdiff_store PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

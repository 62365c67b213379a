burdiff_library(campaign burdiff_triage)
target_link_libraries(burdiff_campaign PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

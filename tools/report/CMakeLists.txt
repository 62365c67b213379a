burdiff_library(report burdiff_campaign burdiff_speed)
target_link_libraries(burdiff_report PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
burdiff_embed(burdiff_report report.css)

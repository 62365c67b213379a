burdiff_library(burlesque_syntax burdiff_interface)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(burdiff_burlesque_syntax PRIVATE ${parts})

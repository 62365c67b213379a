burdiff_library(burlesque_tree burdiff_burlesque_syntax burdiff_gmp burdiff_regex burdiff_statistics ${BURDIFF_UNISTRING_LIBRARY})
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(burdiff_burlesque_tree PRIVATE ${parts})

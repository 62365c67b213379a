burdiff_library(burlesque_tree burdiff_burlesque_syntax burdiff_gmp ${BURDIFF_UNISTRING_LIBRARY})
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(burdiff_burlesque_tree PRIVATE ${parts})

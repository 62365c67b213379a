add_library(burdiff_baseline STATIC baseline.cpp)
burdiff_compile_options(burdiff_baseline)
target_link_libraries(burdiff_baseline PUBLIC burdiff_bur_syntax burdiff_ccompiler)

add_executable(bur-baseline main.cpp)
burdiff_compile_options(bur-baseline)
target_link_libraries(bur-baseline PRIVATE burdiff_baseline burdiff_flags)

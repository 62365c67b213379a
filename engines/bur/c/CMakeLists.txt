burdiff_library(bur_c burdiff_bur_syntax burdiff_ccompiler)

# The run-time is used twice: as text in every emitted file, and compiled here for loaded code to call.
set(runtime machine.c loops.c credit.c arithmetic.c run.c scan.c numbers.c)
list(TRANSFORM runtime PREPEND runtime/)
burdiff_embed(burdiff_bur_c runtime/machine.h ${runtime} runtime/main.c)
target_sources(burdiff_bur_c PRIVATE ${runtime})

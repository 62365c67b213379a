burdiff_library(typed_bur_c burdiff_typed_bur_syntax burdiff_ccompiler)

# The run-time is used twice: as text in every emitted file, and compiled here for loaded code to call.
burdiff_embed(burdiff_typed_bur_c runtime/machine.h runtime/machine.c runtime/main.c)
target_sources(burdiff_typed_bur_c PRIVATE runtime/machine.c)

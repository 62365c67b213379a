burdiff_library(typed_bur_syntax burdiff_interface)
burdiff_embed(burdiff_typed_bur_syntax library/core.bur library/varvara.bur library/std.bur library/vec.bur)

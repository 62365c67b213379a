burdiff_add_folders(*)
burdiff_add_folders(*/*)

# The registry is the one place that sees every engine.
get_property(parts GLOBAL PROPERTY burdiff_libraries)
burdiff_library(engines ${parts})

burdiff_add_folders(*)

# The one place that sees every language's kit.
get_property(kits GLOBAL PROPERTY burdiff_libraries)
list(FILTER kits INCLUDE REGEX "kit$")
burdiff_library(kits ${kits})

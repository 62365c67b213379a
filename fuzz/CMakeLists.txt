burdiff_add_folders(*)

burdiff_library(typed_bur_syntax burdiff_interface)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(burdiff_typed_bur_syntax PRIVATE ${parts})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} library/*.bur)
burdiff_embed(burdiff_typed_bur_syntax ${modules})

# Programs written against release 0.1.0 may include the parts' headers without their folders.
file(RELATIVE_PATH here ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} */*.h)
foreach(header ${headers})
  get_filename_component(name ${header} NAME)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/forwarding/${here}/${name} CONTENT "#include \"${header}\"\n")
endforeach()
target_include_directories(burdiff_typed_bur_syntax INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/forwarding>)

# What differs when the programs are built for Windows.
enable_language(RC)
# Windows 10. Templates from CGAL and FCL need more sections than a plain object file has.
add_compile_definitions(_WIN32_WINNT=0x0A00 _USE_MATH_DEFINES)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>)
# The same room for recursion as on Linux.
add_link_options(LINKER:--stack,8388608)
# For core/platform/windows/path_encoding.cpp.
set(narrow_to_wide _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
add_link_options(LINKER:--wrap=${narrow_to_wide},--require-defined=__wrap_${narrow_to_wide})

set(icon ${CMAKE_BINARY_DIR}/generated/arcmend.ico)
add_custom_command(OUTPUT ${icon} DEPENDS ${PROJECT_SOURCE_DIR}/resources/arcmend.svg
                   COMMAND ${CMAKE_CURRENT_LIST_DIR}/make-icon ${PROJECT_SOURCE_DIR}/resources/arcmend.svg ${icon})
set(manifest ${CMAKE_CURRENT_LIST_DIR}/arcmend.manifest)
configure_file(${CMAKE_CURRENT_LIST_DIR}/arcmend.rc.in generated/arcmend.rc @ONLY)
set_source_files_properties(${CMAKE_BINARY_DIR}/generated/arcmend.rc PROPERTIES OBJECT_DEPENDS "${icon};${manifest}")
# The icon, the version and the manifest of each program.
add_library(arcmend_windows_resources OBJECT ${CMAKE_BINARY_DIR}/generated/arcmend.rc)

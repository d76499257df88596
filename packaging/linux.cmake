# What is installed beside the programs on Linux, and the Debian package.
set(maintainer "The ArcMend project <arcmend@example.invalid>")

# Debian wants manual pages and the changelog compressed, with no time in the archive.
function(install_compressed file folder)
  cmake_path(GET file FILENAME name)
  set(packed ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  execute_process(COMMAND gzip -9n INPUT_FILE ${file} OUTPUT_FILE ${packed} COMMAND_ERROR_IS_FATAL ANY)
  install(FILES ${packed} DESTINATION ${folder})
endfunction()

string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
file(CONFIGURE OUTPUT changelog CONTENT
     "arcmend (@PROJECT_VERSION@) unstable; urgency=medium\n\n  * Version @PROJECT_VERSION@.\n\n -- @maintainer@  @today@\n")
install_compressed(${CMAKE_CURRENT_BINARY_DIR}/changelog share/doc/arcmend)
install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/arcmend-cli.1 share/man/man1)
install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/arcmend-cad.1 share/man/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md copyright DESTINATION share/doc/arcmend)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/arcmend)
if(ARCMEND_WINDOW)
  install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/arcmend.1 share/man/man1)
  install(FILES arcmend.desktop DESTINATION share/applications)
  install(FILES arcmend.xml DESTINATION share/mime/packages)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/arcmend.svg DESTINATION share/icons/hicolor/scalable/apps)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME arcmend)
set(CPACK_PACKAGE_CONTACT ${maintainer})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Plans the repair of worn steel parts by robotic arc welding")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "ArcMend finds the damage in a 3D scan, plans and simulates the weld, and
writes the robot's program and G-code. It has a window and a command line.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded while it runs, so no library names them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-wayland, qt6-translations-l10n, libgl1-mesa-dri, fonts-dejavu-core")
include(CPack)

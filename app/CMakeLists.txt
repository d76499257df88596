find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

arcmend_layer(cli USES job sample LIBRARIES CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

add_executable(arcmend-cli cli_main.cpp)
target_link_libraries(arcmend-cli PRIVATE arcmend_cli)
install(TARGETS arcmend-cli)

if(ARCMEND_WINDOW)
  add_executable(arcmend window_main.cpp)
  target_link_libraries(arcmend PRIVATE arcmend_ui)
  install(TARGETS arcmend)
  install(FILES ${PROJECT_SOURCE_DIR}/packaging/arcmend.desktop DESTINATION share/applications)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/arcmend.svg DESTINATION share/icons/hicolor/scalable/apps)
endif()

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

arcmend_layer(cli USES job sample LIBRARIES CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json PRECOMPILE text)

add_executable(arcmend-cli cli_main.cpp)
target_link_libraries(arcmend-cli PRIVATE arcmend_cli)
add_executable(arcmend-cad cad_main.cpp)
target_link_libraries(arcmend-cad PRIVATE arcmend_cad)
add_dependencies(arcmend-cli arcmend-cad)
install(TARGETS arcmend-cli arcmend-cad)

if(ARCMEND_WINDOW)
  add_executable(arcmend window_main.cpp)
  target_link_libraries(arcmend PRIVATE arcmend_ui)
  add_dependencies(arcmend arcmend-cad)
  install(TARGETS arcmend)
endif()

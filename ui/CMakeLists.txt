# Not VTK's own Qt module: Debian builds that for Qt 5.
set(vtk_modules CommonCore CommonDataModel FiltersCore FiltersSources InteractionStyle RenderingCore
                RenderingFreeType RenderingOpenGL2 RenderingUI)
find_package(VTK 9.1 REQUIRED COMPONENTS ${vtk_modules})
list(TRANSFORM vtk_modules PREPEND VTK::)

set(CMAKE_AUTOMOC ON)
arcmend_layer(ui USES job sample LIBRARIES ${vtk_modules} PRECOMPILE window <QtWidgets>)
target_link_libraries(arcmend_ui PUBLIC Qt6::Widgets Qt6::OpenGLWidgets)
target_compile_definitions(arcmend_ui PUBLIC QT_NO_KEYWORDS)
if(WIN32)
  target_include_directories(arcmend_ui SYSTEM PUBLIC ${PROJECT_SOURCE_DIR}/packaging/windows/include)
endif()
file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*.svg ${PROJECT_SOURCE_DIR}/resources/*.png)
qt_add_resources(arcmend_ui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
                 FILES ${pictures} ${PROJECT_SOURCE_DIR}/resources/style.qss)
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(arcmend_ui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR} FILES ${manual} ${PROJECT_SOURCE_DIR}/README.md)
vtk_module_autoinit(TARGETS arcmend_ui MODULES ${vtk_modules})

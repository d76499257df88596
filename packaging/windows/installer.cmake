# Puts what the programs need beside them in bin/, so that they run from there, and defines the target `installer`.
set(prefix $ENV{ARCMEND_WINDOWS_PREFIX})
set(bin ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})

function(copy_stripped folder)
  file(MAKE_DIRECTORY ${folder})
  foreach(file ${ARGN})
    cmake_path(GET file FILENAME name)
    execute_process(COMMAND ${CMAKE_STRIP} -o ${folder}/${name} ${file} COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
endfunction()

foreach(name libstdc++-6 libgcc_s_seh-1 libwinpthread-1)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}.dll OUTPUT_VARIABLE file
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  copy_stripped(${bin} ${file})
endforeach()
copy_stripped(${bin} ${prefix}/bin/libtbb12.dll ${prefix}/bin/libtbbmalloc.dll /usr/x86_64-w64-mingw32/lib/zlib1.dll)

if(ARCMEND_WINDOW)
  foreach(module Core Gui Widgets OpenGL OpenGLWidgets)
    copy_stripped(${bin} ${prefix}/bin/Qt6${module}.dll)
  endforeach()
  copy_stripped(${bin}/platforms ${prefix}/plugins/platforms/qwindows.dll)
  file(COPY /usr/share/qt6/translations/qtbase_es.qm /usr/share/qt6/translations/qtbase_pt_BR.qm
       DESTINATION ${bin}/translations)
  file(WRITE ${bin}/qt.conf "[Paths]\nPrefix=.\nPlugins=.\n")

  add_custom_target(installer COMMAND ${CMAKE_CURRENT_LIST_DIR}/make-installer ${CMAKE_BINARY_DIR} ${prefix}/.. ${PROJECT_VERSION}
                    USES_TERMINAL)
  add_dependencies(installer arcmend arcmend-cli arcmend-cad)
endif()

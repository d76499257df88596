# Finds the engine's libraries, as Debian 12, conda-forge and `./dev windows` provide them.
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(nanoflann REQUIRED)
find_package(fcl REQUIRED)
find_package(PkgConfig REQUIRED)
# libzip comes first, because some builds of Assimp export another library's zip_open.
pkg_check_modules(SceneReaders REQUIRED IMPORTED_TARGET libzip assimp pugixml)
pkg_check_modules(Urdf REQUIRED IMPORTED_TARGET urdfdom console_bridge pugixml)
pkg_check_modules(Workbooks REQUIRED IMPORTED_TARGET libzip pugixml)

# For a library with no package that serves everywhere. Makes the target Found::<name>.
function(arcmend_find name header)
  cmake_parse_arguments(FIND "" "" "FOLDERS;LIBRARIES" ${ARGN})
  find_path(${name}_HEADERS ${header} PATH_SUFFIXES ${FIND_FOLDERS} REQUIRED)
  add_library(Found::${name} INTERFACE IMPORTED)
  target_include_directories(Found::${name} INTERFACE ${${name}_HEADERS})
  foreach(library ${FIND_LIBRARIES})
    # conda's compiler does not know Debian's folder, where Clipper is.
    find_library(${library}_LIBRARY ${library} PATHS /usr/lib/${CMAKE_SYSTEM_PROCESSOR}-linux-gnu REQUIRED)
    target_link_libraries(Found::${name} INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

arcmend_find(Lzf lzf.h FOLDERS liblzf LIBRARIES lzf)
arcmend_find(Clipper clipper.hpp FOLDERS polyclipping LIBRARIES polyclipping)
# Not CGAL's CMake package, which would link GMP and change the rounding flags. Only headers are used.
arcmend_find(Cgal CGAL/AABB_tree.h)

# Not OpenCASCADE's CMake package, which needs all of its modules installed, the viewer too.
if(WIN32)
  arcmend_find(OpenCascade STEPControl_Reader.hxx FOLDERS opencascade LIBRARIES opencascade)
  target_link_libraries(Found::OpenCascade INTERFACE wsock32 psapi)
  target_compile_definitions(Found::OpenCascade INTERFACE OCCT_STATIC_BUILD)
else()
  # Version 7.8 renamed the readers' libraries.
  find_library(TKDESTEP_LIBRARY TKDESTEP)
  set(readers TKSTEP TKIGES)
  if(TKDESTEP_LIBRARY)
    set(readers TKDESTEP TKDEIGES)
  endif()
  arcmend_find(OpenCascade STEPControl_Reader.hxx FOLDERS opencascade
               LIBRARIES ${readers} TKXSBase TKMesh TKTopAlgo TKBRep TKGeomBase TKG3d TKMath TKernel)
endif()

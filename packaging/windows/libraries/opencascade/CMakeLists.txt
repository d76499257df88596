# OpenCASCADE's STEP and IGES readers and its mesher, as one static library. Its own build compiles 4,300 files one
# by one. This one shares a precompiled header, and joins the small files that hold the formats' entities.
cmake_minimum_required(VERSION 3.25)
project(OpenCascade C CXX)
set(CMAKE_CXX_STANDARD 14)
set(toolkits TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKShHealing TKBO TKBool TKMesh
             TKXSBase TKSTEPBase TKSTEPAttr TKSTEP209 TKSTEP TKIGES)
set(entities "^(RW)?Step(AP2|Basic|DimTol|Element|FEA|Geom|Kinematics|Repr|Shape|Visual)|^IGES(Appli|Basic|Defs|Dimen|Draw|Geom|Graph|Solid)")
# Parts of these toolkits that neither reader reaches.
set(unused "^(TopOpeBRep|BRepAlgo$|BRepProj|QANewBRepNaming)")

set(headers ${CMAKE_BINARY_DIR}/include)
file(GLOB all_headers ${SOURCE}/src/*/*.hxx ${SOURCE}/src/*/*.lxx ${SOURCE}/src/*/*.gxx ${SOURCE}/src/*/*.h)
file(COPY ${all_headers} DESTINATION ${headers})
install(DIRECTORY ${headers}/ DESTINATION include/opencascade)

add_library(opencascade STATIC)
foreach(toolkit ${toolkits})
  file(STRINGS ${SOURCE}/src/${toolkit}/PACKAGES packages)
  list(FILTER packages EXCLUDE REGEX ${unused})
  foreach(package ${packages})
    file(STRINGS ${SOURCE}/src/${package}/FILES files REGEX "\\.(cxx|cpp|c)$")
    list(TRANSFORM files PREPEND ${SOURCE}/src/${package}/)
    target_sources(opencascade PRIVATE ${files})
    if(package MATCHES ${entities})
      list(FILTER files EXCLUDE REGEX "/${package}\\.cxx$|Module|Protocol")
      foreach(file ${files})
        # Private names could clash.
        file(STRINGS ${file} private_names REGEX "^[ \t]*static ")
        if(NOT private_names)
          set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${package})
        endif()
      endforeach()
    elseif(toolkit STREQUAL TKernel OR package STREQUAL StepFile)
      # They choose their system headers by macros.
      set_source_files_properties(${files} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endforeach()
set_target_properties(opencascade PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(opencascade PRIVATE ${headers})
target_compile_definitions(opencascade PRIVATE OCCT_STATIC_BUILD OCCT_NO_PLUGINS OCC_CONVERT_SIGNALS No_Exception
                                               UNICODE _UNICODE NOMINMAX _USE_MATH_DEFINES)
target_compile_options(opencascade PRIVATE -Wa,-mbig-obj)
target_precompile_headers(opencascade PRIVATE
  "$<$<COMPILE_LANGUAGE:CXX>:${headers}/Standard_Type.hxx>" "$<$<COMPILE_LANGUAGE:CXX>:${headers}/gp_Ax3.hxx>"
  "$<$<COMPILE_LANGUAGE:CXX>:${headers}/gp_Trsf2d.hxx>" "$<$<COMPILE_LANGUAGE:CXX>:${headers}/math_Matrix.hxx>"
  "$<$<COMPILE_LANGUAGE:CXX>:${headers}/TCollection_AsciiString.hxx>")
install(TARGETS opencascade)

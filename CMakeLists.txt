cmake_minimum_required(VERSION 3.25)
# VTK's package needs C enabled.
project(ArcMend VERSION 0.2.0 LANGUAGES C CXX)

option(ARCMEND_WINDOW "Build the window, which needs Qt and VTK" ON)
option(ARCMEND_TESTS "Build the tests and benchmarks" ON)
option(ARCMEND_FUZZ "Link the fuzzer, which needs Clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers)
# These let loops with a choice or a root in them be vectorised, and change no result.
add_compile_options(-fno-trapping-math -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # A false alarm on "text" + std::string (GCC bug 105329). With precompiled headers it comes under three names.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)
endif()

set(other_system windows)
if(WIN32)
  set(other_system posix)
  include(packaging/windows/options.cmake)
endif()

# Library headers take most of the time to compile. The targets that name the same `set` share one precompiled
# header, which the first of them builds; they must have the same compiler flags.
set(standard_headers <algorithm> <array> <charconv> <cmath> <deque> <filesystem> <fstream> <functional> <map>
                     <memory> <numeric> <optional> <set> <span> <sstream> <stop_token> <string> <unordered_map>
                     <variant> <vector>)
function(arcmend_precompile target set)
  get_property(owner GLOBAL PROPERTY arcmend_header_${set})
  if(owner)
    target_precompile_headers(${target} REUSE_FROM ${owner})
  else()
    target_precompile_headers(${target} PRIVATE ${standard_headers} ${ARGN})
    set_property(GLOBAL PROPERTY arcmend_header_${set} ${target})
  endif()
endfunction()

# The standard set has a target of its own, because a layer's macros would make it useless to the others.
file(CONFIGURE OUTPUT generated/empty.cpp CONTENT "")
add_library(arcmend_standard_headers OBJECT ${CMAKE_BINARY_DIR}/generated/empty.cpp)
arcmend_precompile(arcmend_standard_headers standard)

# One library per layer. A layer sees only its own headers and those of the layers it names, through a
# private include root, so an include that points the wrong way does not compile.
function(arcmend_layer name)
  cmake_parse_arguments(LAYER "" "" "USES;LIBRARIES;PRECOMPILE" ${ARGN})
  set(folder ${CMAKE_CURRENT_SOURCE_DIR})
  if(IS_DIRECTORY ${folder}/${name})
    set(folder ${folder}/${name})
  endif()
  set(root ${CMAKE_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${folder} ${root}/${name} SYMBOLIC)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  list(FILTER sources EXCLUDE REGEX "/platform/${other_system}/[^/]*$")
  list(TRANSFORM LAYER_USES PREPEND arcmend_)
  add_library(arcmend_${name} STATIC ${sources})
  target_include_directories(arcmend_${name} PUBLIC ${root})
  target_link_libraries(arcmend_${name} PUBLIC ${LAYER_USES} PRIVATE ${LAYER_LIBRARIES})
  if(NOT LAYER_PRECOMPILE)
    set(LAYER_PRECOMPILE standard)
  endif()
  arcmend_precompile(arcmend_${name} ${LAYER_PRECOMPILE})
endfunction()

include(cmake/libraries.cmake)
add_subdirectory(core)
if(ARCMEND_WINDOW)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets OpenGLWidgets)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
add_subdirectory(packaging)
if(ARCMEND_TESTS OR ARCMEND_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(ARCMEND_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

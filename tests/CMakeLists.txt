find_package(GTest REQUIRED)
pkg_check_modules(Kdl REQUIRED IMPORTED_TARGET orocos-kdl)
include(GoogleTest)

add_library(arcmend_test_support STATIC support/support.cpp support/parts.cpp support/shell.cpp)
target_include_directories(arcmend_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(arcmend_test_support PUBLIC arcmend_job arcmend_sample GTest::gmock)
target_compile_definitions(arcmend_test_support PRIVATE FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

add_library(arcmend_sweep STATIC sweep/solid.cpp sweep/random_design.cpp sweep/random_case.cpp sweep/scan_faults.cpp
                                 sweep/trial.cpp)
target_include_directories(arcmend_sweep PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(arcmend_sweep PUBLIC arcmend_job)
arcmend_precompile(arcmend_sweep standard)
add_executable(arcmend-sweep sweep/main.cpp)
target_link_libraries(arcmend-sweep PRIVATE arcmend_sweep)

file(GLOB_RECURSE engine_tests CONFIGURE_DEPENDS core/*.cpp cli/*.cpp)
list(FILTER engine_tests EXCLUDE REGEX "/platform/${other_system}/[^/]*$")
add_executable(arcmend-tests support/main.cpp ${engine_tests})
target_link_libraries(arcmend-tests PRIVATE arcmend_test_support arcmend_sweep arcmend_cli
                                            nlohmann_json::nlohmann_json Found::Lzf PkgConfig::Kdl Eigen3::Eigen)
add_dependencies(arcmend-tests arcmend-cad arcmend-cli)
gtest_discover_tests(arcmend-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The window's tests need X11.
if(ARCMEND_WINDOW AND NOT WIN32)
  find_package(Qt6 REQUIRED COMPONENTS Test)
  file(GLOB window_tests CONFIGURE_DEPENDS ui/*.cpp)
  add_executable(arcmend-window-tests ${window_tests})
  target_link_libraries(arcmend-window-tests PRIVATE arcmend_test_support arcmend_ui Qt6::Test)
  add_dependencies(arcmend-window-tests arcmend-cli)
  add_test(NAME Window COMMAND xvfb-run -a -s "-screen 0 1400x900x24" $<TARGET_FILE:arcmend-window-tests>)
  set_tests_properties(Window PROPERTIES ENVIRONMENT "LC_ALL=es_CL.UTF-8;QT_QPA_PLATFORM=xcb" TIMEOUT 900 COST 100)

  add_test(NAME WindowRefusesAnOption COMMAND sh -c "\"$0\" --nonsense; test $? = 2" $<TARGET_FILE:arcmend>)

  add_test(NAME WindowNeedsADisplay COMMAND env -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM DISPLAY=none $<TARGET_FILE:arcmend>)
  set_tests_properties(WindowNeedsADisplay PROPERTIES PASS_REGULAR_EXPRESSION "no display.*arcmend-cli")

  foreach(tool stalls pictures)
    add_executable(arcmend-${tool} window/${tool}.cpp)
    target_link_libraries(arcmend-${tool} PRIVATE arcmend_test_support arcmend_ui Qt6::Test)
  endforeach()
endif()

# The tests spend their time in the engine, so their own code is not worth optimising.
target_compile_options(arcmend-tests PRIVATE -O0)
arcmend_precompile(arcmend-tests engine_tests <gmock/gmock.h> <nlohmann/json.hpp>)
if(TARGET arcmend-window-tests)
  target_compile_options(arcmend-window-tests PRIVATE -O0)
  arcmend_precompile(arcmend-window-tests window_tests <gmock/gmock.h> <QtWidgets> <QTest>)
endif()

# It reads its memory use from Linux's /proc.
if(NOT WIN32)
  find_package(benchmark REQUIRED)
  add_executable(arcmend-bench benchmarks/stages.cpp)
  target_link_libraries(arcmend-bench PRIVATE arcmend_test_support benchmark::benchmark)
endif()

# Compiled in every build, so that it is linted and does not rot; only the fuzz preset links it.
add_library(arcmend_fuzz OBJECT parsers.cpp)
target_link_libraries(arcmend_fuzz PUBLIC arcmend_job arcmend_cad)
target_include_directories(arcmend_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests)
if(ARCMEND_FUZZ)
  add_executable(arcmend-fuzz)
  target_link_libraries(arcmend-fuzz PRIVATE arcmend_fuzz -fsanitize=fuzzer)
endif()

# What builds ArcMend on any Linux distribution, with current libraries. See docs/installing.md.
name: arcmend
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - pkg-config
  - qt6-main >=6.9
  - vtk-base >=9.5
  - libgl-devel
  - occt >=7.9
  - cgal-cpp >=6
  - eigen
  - tbb-devel
  - nlohmann_json
  - cli11
  - fmt
  - nanoflann
  - liblzf
  - assimp
  - libzip
  - pugixml
  - fcl
  - urdfdom
  # For the tests.
  - gmock
  - benchmark
  - orocos-kdl

# One function for each library, in the order of their needs. Only Qt and oneTBB are DLLs: Qt so that a user can
# replace it, as its licence asks, and oneTBB because it has no static build.
libraries=(headers fmt tbb lzf clipper minizip zip pugixml urdfdom ccd fcl draco assimp gtest kdl
           qt glew freetype vtk opencascade)

cc() { x86_64-w64-mingw32-gcc-posix -O2 -DNDEBUG -w -I"$prefix/include" "$@"; }

# archive NAME ARGUMENT... compiles a few files into libNAME.a, for a library whose own build cannot cross-compile.
archive() {
  rm -rf "$work/builds/$1" "$prefix/lib/lib$1.a" && mkdir -p "$work/builds/$1"
  (cd "$work/builds/$1" && cc -c "${@:2}" && x86_64-w64-mingw32-ar rcs "$prefix/lib/lib$1.a" ./*.o)
}

# describe NAME LIBS [CFLAGS] writes NAME.pc for pkg-config.
describe() {
  mkdir -p "$prefix/lib/pkgconfig"
  printf 'Name: %s\nDescription: %s\nVersion: 0\nLibs: -L%s %s\nCflags: -I%s %s\n' \
    "$1" "$1" "$prefix/lib" "$2" "$prefix/include" "${3:-}" >"$prefix/lib/pkgconfig/$1.pc"
}

build_headers() {
  link_headers eigen3 nlohmann CLI nanoflann.hpp CGAL boost utf8cpp stb urdf_{exception,model,model_state,sensor,world}
  mkdir -p "$prefix/share/cmake"
  cp -r /usr/share/{eigen3,nanoflann} "$prefix/share"
  cp -r /usr/share/cmake/{CLI11,nlohmann_json} "$prefix/share/cmake"
}

build_fmt() { fetch fmtlib; cmake_build "$source" -DFMT_{DOC,TEST}=OFF; }

build_tbb() { fetch onetbb; cmake_build "$source" -DBUILD_SHARED_LIBS=ON -DTBB_{TEST,STRICT}=OFF; }

build_lzf() {
  fetch liblzf --tar-only
  archive lzf -D_int64=__int64 "$source"/lzf_{c,d}.c
  cp "$source/lzf.h" "$prefix/include"
}

build_clipper() {
  fetch libpolyclipping
  archive polyclipping "$source/cpp/clipper.cpp"
  cp "$source/cpp/clipper.hpp" "$prefix/include"
}

build_minizip() {
  fetch minizip
  archive minizip "$source"/{ioapi,unzip}.c
  cp "$source"/{ioapi,unzip}.h "$prefix/include"
  describe minizip "-lminizip -lz"
}

build_zip() {
  fetch libzip
  cmake_build "$source" -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF -DENABLE_{BZIP2,LZMA,WINDOWS_CRYPTO}=OFF
  describe libzip "-lzip -lz" -DZIP_STATIC
}

build_pugixml() { fetch pugixml; cmake_build "$source"; }

build_urdfdom() {
  fetch tinyxml
  local tinyxml=$source
  fetch console-bridge
  cmake_build "$source"
  fetch urdfdom
  cp -r "$tinyxml/tinyxml.h" "$source/urdf_parser/include/urdf_parser" "$prefix/include"
  archive urdfdom -DURDFDOM_STATIC -D_USE_MATH_DEFINES "$tinyxml"/tinyxml{,error,parser}.cpp \
    "$source"/urdf_parser/src/{joint,link,model,pose}.cpp
  describe urdfdom "-lurdfdom -lconsole_bridge" "-DURDFDOM_STATIC -D_USE_MATH_DEFINES"
}

build_ccd() { fetch libccd; cmake_build "$source" -DENABLE_DOUBLE_PRECISION=ON; }

# Each of its files reads all of its headers, so joining them saves a quarter of an hour.
build_fcl() {
  fetch fcl
  cmake_build "$source" -DFCL_STATIC_LIBRARY=ON -DFCL_{WITH_OCTOMAP,USE_X64_SSE}=OFF -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=100 -DCMAKE_CXX_FLAGS="-Wa,-mbig-obj -D_USE_MATH_DEFINES"
}

build_draco() { fetch draco; cmake_build "$source" -DDRACO_{GLTF_BITSTREAM=ON,JS_GLUE=OFF}; }

build_assimp() {
  fetch assimp
  # Its own pugixml is another version, and would clash with the one that ArcMend links.
  cp "$prefix"/include/pugi{xml,config}.hpp "$source/contrib/pugixml/src"
  sed -i '/^find_package(draco/d' "$source/code/CMakeLists.txt"
  sed -i '/set(ASSIMP_BUILD_MINIZIP TRUE)/d' "$source/CMakeLists.txt"
  cmake_build "$source" -DASSIMP_BUILD_{ALL_IMPORTERS_BY_DEFAULT,ASSIMP_TOOLS,TESTS,ZLIB}=OFF -DASSIMP_NO_EXPORT=ON \
    -DASSIMP_BUILD_{3MF,GLTF}_IMPORTER=ON -DASSIMP_WARNINGS_AS_ERRORS=OFF \
    -DCMAKE_CXX_FLAGS="-I$prefix/include -I$prefix/include/utf8cpp -DASSIMP_ENABLE_DRACO=1"
  describe assimp "-lassimp -lpugixml -ldraco -lminizip -lz"
}

build_gtest() { fetch googletest; cmake_build "$source"; }

build_kdl() {
  fetch orocos-kdl
  local from=$source/orocos_kdl/src
  mkdir -p "$prefix/include/kdl/utilities"
  cp "$from"/*.{hpp,inl} "$prefix/include/kdl" && cp "$from"/utilities/*.{h,hpp} "$prefix/include/kdl/utilities"
  archive orocos-kdl -I"$prefix/include/eigen3" "$from/utilities/utility.cxx" \
    "$from"/{chain,chainfksolverpos_recursive,frames,jacobian,jntarray,joint,rigidbodyinertia,rotationalinertia,segment}.cpp
  describe orocos-kdl -lorocos-kdl "-I$prefix/include/eigen3"
}

# Qt's bundled libraries are used. Its build tools are Debian's, which have the same version.
build_qt() {
  fetch qt6-base
  # Debian has removed the header for pen tablets, so the platform plug-in goes without them.
  sed -i -E 's/#if QT_CONFIG\(tabletevent\)/#if 0/; s/CONDITION QT_FEATURE_tabletevent/CONDITION FALSE/' \
    "$source"/src/plugins/platforms/windows/{CMakeLists.txt,qwindowscontext.cpp,qwindowspointerhandler.*}
  # That optional font database is built only with Direct2D.
  sed -i 's/#if QT_CONFIG(directwrite3)/#if 0/' "$source/src/plugins/platforms/windows/qwindowsintegration.cpp"
  cmake_build "$source" -DBUILD_SHARED_LIBS=ON -DQT_HOST_PATH=/usr \
    -DQT_HOST_PATH_CMAKE_DIR="/usr/lib/$(g++ -dumpmachine)/cmake" -DQT_BUILD_{EXAMPLES,TESTS}=OFF \
    -DINPUT_opengl=dynamic -DFEATURE_system_zlib=OFF \
    -DFEATURE_{network,sql,dbus,xml,concurrent,printsupport,vulkan,direct2d,jpeg,gif,tuiotouch}=OFF
}

build_glew() {
  fetch glew
  cp -r "$source/include/GL" "$prefix/include"
  archive glew32 -DGLEW_STATIC -DGLEW_NO_GLU "$source/src/glew.c"
}

build_freetype() { fetch freetype; cmake_build "$source" -DFT_DISABLE_{ZLIB,BZIP2,PNG,HARFBUZZ,BROTLI}=ON; }

build_vtk() {
  fetch vtk9
  # One style that ArcMend does not use would bring in five more modules and four more libraries.
  sed -i '/FiltersExtraction/d' "$source/Interaction/Style/vtk.module"
  sed -i '/vtkInteractorStyleTerrain/d' "$source/Interaction/Style/CMakeLists.txt"
  cmake_build "$source" -DVTK_GROUP_ENABLE_{Rendering,StandAlone}=DONT_WANT \
    -DVTK_MODULE_ENABLE_VTK_{InteractionStyle,RenderingFreeType,RenderingOpenGL2}=YES \
    -DVTK_MODULE_USE_EXTERNAL_VTK_{freetype,glew,pugixml,utf8,zlib}=ON \
    -DVTK_ENABLE_{LOGGING,WRAPPING,REMOTE_MODULES}=OFF \
    -DVTK_REQUIRE_LARGE_FILE_SUPPORT_EXITCODE=0 -DCMAKE_REQUIRE_LARGE_FILE_SUPPORT=0 \
    -DCMAKE_CXX_FLAGS="-Wa,-mbig-obj -DGLEW_STATIC -DGLEW_NO_GLU"
}

build_opencascade() { fetch opencascade; cmake_build "$here/libraries/opencascade" -DSOURCE="$source"; }

# Fetches Debian's source packages into $work. It keeps its own package lists, so the system's settings stay as
# they are and root is not needed.

source_apt() {
  apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$work/apt/parts" \
    -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt" "$@"
}

# The same mirrors as the system's, as deb-src.
read_source_lists() {
  [[ -z $(find "$work/apt/read" -mtime -1 2>/dev/null) ]] || return 0
  mkdir -p "$work"/apt/{parts,lists/partial}
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Identifier: Packages' |
    sort -u >"$work/apt/parts/debian.list"
  source_apt update
  touch "$work/apt/read"
}

# fetch PACKAGE [--tar-only] unpacks it, with Debian's patches or without, into the folder $source.
fetch() {
  source=$work/sources/$1
  [[ ! -d $source ]] || return 0
  read_source_lists
  local download=$work/downloads/$1
  rm -rf "$download" && mkdir -p "$download"
  (cd "$download" && source_apt source --download-only "$@")
  if (($# > 1)); then
    mkdir "$download/tree" && tar -xf "$download"/*.orig.tar.* -C "$download/tree" --strip-components=1
  else
    dpkg-source -x "$download"/*.dsc "$download/tree"
  fi
  mv "$download/tree" "$source"
}

# Headers that need no building are those of the installed Debian packages.
link_headers() {
  for header; do ln -sfn "/usr/include/$header" "$prefix/include/$header"; done
}

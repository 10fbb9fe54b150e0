# shellcheck shell=bash
# Installs what the engine's build lacks into $tools, and puts Emscripten on the PATH. build.sh reads it.

: "${tools:?names the folder of the toolchain}"

fail() {
  printf 'playground: %s\n' "$@" >&2
  exit 2
}

# from_conda FOLDER PACKAGE...
from_conda() {
  local prefix=$tools/$1 packages=("${@:2}")
  if [[ $(cat "$prefix/packages.txt" 2>/dev/null) == "${packages[*]}" ]]; then return; fi
  command -v micromamba >/dev/null ||
    fail "micromamba is missing, and is needed to install ${packages[*]} from conda-forge." \
      "It is one file: follow \"Micromamba Installation\" in Mamba's manual, put it on the PATH, and run this again."
  echo "Installing ${packages[*]} from conda-forge into $prefix" >&2
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${packages[@]}"
  echo "${packages[*]}" >"$prefix/packages.txt"
}

# Runs apt-get on the distribution's source packages, with lists of its own. It needs no root, and changes nothing
# of the system.
apt_for_sources() {
  local state=$tools/apt file
  local options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$state/parts"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o "APT::Sandbox::User=$(id -un)")
  if [[ ! -d $state ]]; then
    mkdir -p "$state/parts" "$state/lists/partial"
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/{debian,ubuntu}.sources; do
      [[ -f $file ]] || continue
      sed -E '/^deb-src /d; s/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$file" >"$state/parts/${file##*/}"
    done
    apt-get "${options[@]}" update
  fi
  apt-get "${options[@]}" "$@"
}

# from_debian FOLDER PACKAGE unpacks the sources of an installed library, so that both builds have one version of it.
from_debian() {
  local folder=$tools/$1 source
  source=$(dpkg-query --show --showformat '${source:Package}=${source:Version}' "$2" 2>/dev/null) ||
    fail "the engine is built from the sources of the Debian package $2, which is not installed"
  if [[ $(cat "$folder/packages.txt" 2>/dev/null) == "$source" ]]; then return; fi
  echo "Fetching the sources of $source into $folder" >&2
  rm -rf "$folder" && mkdir -p "$folder/download"
  (cd "$folder/download" && apt_for_sources source --download-only "$source") ||
    fail "cannot fetch the sources of $source; if a newer version has replaced it, upgrade $2"
  dpkg-source --no-check --no-copy --extract "$folder"/download/*.dsc "$folder/source" >/dev/null
  echo "$source" >"$folder/packages.txt"
}

from_conda emscripten emscripten=4.0.9
# Emscripten's package comes with an older Binaryen, which does not know the options that it is given.
from_conda binaryen binaryen=121
rm -rf "$tools/apt"
from_debian antlr libantlr4-runtime-dev
from_debian utf8proc libutf8proc-dev
rm -rf "$tools/apt"

emscripten=$tools/emscripten/lib/emscripten-4.0.9
export EM_BINARYEN_ROOT=$tools/binaryen EMSDK_PYTHON=$tools/emscripten/bin/python3 PATH=$emscripten:$PATH
# Emscripten builds its C and C++ libraries at the first link. Debugging information would only slow that down.
export CCC_OVERRIDE_OPTIONS='#+-g0'

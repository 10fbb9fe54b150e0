#!/usr/bin/env bash
# Makes the environment build/python, builds an sdist and from that a wheel, and installs the wheel there.
# The module links the libraries of a finished build, which is build/ unless AGW_BUILD names another.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

environment=$PWD/build/python
dist=$PWD/build/dist
packages=(
  python=3.12 pip nanobind scikit-build-core
  pytest mypy nltk distributed nbclient ipykernel matplotlib-base
)

if [[ $(cat "$environment/packages.txt" 2>/dev/null) != "${packages[*]}" ]]; then
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is missing: put it on the PATH, so that it can install ${packages[*]}" >&2
    exit 2
  fi
  echo "Installing Python and its packages from conda-forge into build/python" >&2
  micromamba create --yes --quiet --prefix "$environment" --override-channels --channel conda-forge "${packages[@]}"
  echo "${packages[*]}" >"$environment/packages.txt"
fi

python=$environment/bin/python
rm -rf "$dist" && mkdir -p "$dist"
"$python" -c 'import sys; from scikit_build_core.build import build_sdist; build_sdist(sys.argv[1])' "$dist"
AGW_BUILD=${AGW_BUILD:-$PWD/build} "$python" -m pip wheel --no-build-isolation --no-index --no-deps --no-cache-dir \
  --config-settings=cmake.define.AGW_WERROR="${AGW_WERROR:-ON}" --wheel-dir "$dist" "$dist"/*.tar.gz
"$python" -m pip install --quiet --no-index --force-reinstall --root-user-action=ignore "$dist"/*.whl

#!/usr/bin/env bash
# Usage: check.sh ROOT. Fails if a source folder includes one that docs/architecture.md lists after it,
# if that page and the tree disagree on which folders there are, or if a file outside runtime/platform includes
# an operating system's header.
#
# A folder's subfolders belong to it. So do the installed headers that its row names: `agw/detail/NAME/` for a
# folder of that name, and the public ones by their own names.
set -euo pipefail
cd "$1"

# Prints `folder FOLDER` for each folder in order, and `header HEADER` for each public header of the last one.
listed() {
  awk -F'|' '
    /^## / { top = $0 ~ /^## The (runtime|compiler|workbench)$/ ? substr($0, 8) : "" }
    top && $2 ~ /`/ {
      gsub(/[`,]/, "", $2)
      count = split($2, names, " ")
      for (position = 1; position <= count; ++position) print "folder", top "/" names[position]
      for (rest = $0; match(rest, /<agw\/[a-z_]+\.hpp>/); rest = substr(rest, RSTART + RLENGTH))
        print "header", substr(rest, RSTART + 1, RLENGTH - 2)
    }' docs/architecture.md
}

faults=0
fault() {
  echo "$*" >&2
  faults=$((faults + 1))
}

declare -A rank=() owner=()
while read -r kind name; do
  if [[ $kind == header ]]; then
    owner[$name]=$folder
    continue
  fi
  folder=$name
  rank[$folder]=${#rank[@]}
  owner[$folder]=$folder
  if [[ $folder == runtime/* ]]; then owner[agw/detail/${folder##*/}]=$folder; fi
  [[ -d $folder || -d runtime/include/agw/detail/${folder##*/} ]] ||
    fault "docs/architecture.md lists $folder, which does not exist"
done < <(listed)

# Sets `found` to the listed folder that a file belongs to, or to nothing.
find_owner() {
  local path=${1#*/include/}
  while [[ ! -v owner[$path] && $path == */* ]]; do path=${path%/*}; done
  found=${owner[$path]:-}
}

mapfile -t files < <(find runtime compiler workbench -name compatibility -prune -o -name '*.[ch]pp' -print)
for file in "${files[@]}"; do
  find_owner "$file"
  [[ -n $found ]] || fault "docs/architecture.md does not list $file or its folder"
done

while IFS=: read -r file line directive; do
  header=${directive#*[\"<]}
  header=${header%%[\">]*}
  find_owner "$file"
  user=$found
  find_owner "$header"
  if [[ -n $user ]] && { [[ -z $found ]] || ((${rank[$found]} > ${rank[$user]})); }; then
    fault "$file:$line: $user may not include ${found:-$header}, which does not come before it in docs/architecture.md"
  elif [[ $file == */include/* && $header != agw/* ]]; then
    fault "$file:$line: an installed header may not include $header, which is not installed"
  fi
done < <(grep -HnE '^#include ["<](agw|runtime|compiler|workbench|tests|\.\.)/' "${files[@]}")

# Any C header is taken to be the system's, unless it is listed here as a library's.
while IFS=: read -r file line directive; do
  header=${directive#*<}
  header=${header%%>*}
  case $file:$header in
    runtime/platform/* | runtime/include/agw/detail/platform/*) ;;
    *:fmt/* | *:utf8proc.h | *:antlr4-runtime.h | *:Ag*.h | workbench/cli/line_editor.cpp:histedit.h) ;;
    workbench/python/*:nanobind/*) ;;
    *) fault "$file:$line: only runtime/platform may include <$header>, which is tied to an operating system" ;;
  esac
done < <(grep -HnE '^\s*#\s*include\s*<([^>]*\.h|csignal|thread|future)>' "${files[@]}")

((faults == 0))

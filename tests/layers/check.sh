#!/usr/bin/env bash
# Usage: check.sh ROOT. Fails if a source folder includes one that docs/architecture.md lists after it,
# or if that page and the tree disagree on which folders there are.
set -euo pipefail
cd "$1"

folders_in_order() {
  awk -F'|' '
    /^## / { top = $0 == "## The runtime" ? "runtime" : $0 == "## The compiler" ? "compiler" : "" }
    top && $2 ~ /`/ {
      gsub(/[`,]/, "", $2)
      count = split($2, names, " ")
      for (position = 1; position <= count; ++position) print top "/" names[position]
    }' docs/architecture.md
}

faults=0
fault() {
  echo "$*" >&2
  faults=$((faults + 1))
}

declare -A rank=()
while read -r folder; do
  [[ -d $folder ]] || fault "docs/architecture.md lists $folder, which does not exist"
  rank[$folder]=${#rank[@]}
done < <(folders_in_order)

for folder in runtime/*/ compiler/*/; do
  [[ -v rank[${folder%/}] ]] || fault "docs/architecture.md does not list ${folder%/}"
done

while IFS=: read -r file line directive; do
  header=${directive#*[\"<]}
  user=${file%/*} used=${header%/*}
  if [[ ! -v rank[$used] ]] || ((${rank[$used]} > ${rank[$user]:-0})); then
    fault "$file:$line: $user may not include $used, which does not come before it in docs/architecture.md"
  fi
done < <(grep -rnE '^#include ["<](runtime|compiler|tests|\.\.)/' runtime compiler)

((faults == 0))

# shellcheck shell=bash
# What the tests of installation share: a scratch folder, and assertions.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset AGW_STDLIB

fail() {
  printf '%s\n' "FAILED: $*" >&2
  exit 1
}

# prints PATTERN COMMAND...: the command succeeds, and its output matches the shell pattern.
prints() {
  local pattern=$1 said
  said=$("${@:2}" 2>&1) || fail "\`${*:2}\` ended with status $?: $said"
  # shellcheck disable=SC2053
  [[ $said == $pattern ]] || fail "\`${*:2}\` should print \`$pattern\`, but printed: $said"
}

# refuses PATTERN COMMAND...: the command fails, and its output matches the shell pattern.
refuses() {
  local pattern=$1 said
  said=$("${@:2}" 2>&1) && fail "\`${*:2}\` should have failed, but printed: $said"
  # shellcheck disable=SC2053
  [[ $said == $pattern ]] || fail "\`${*:2}\` should print \`$pattern\`, but printed: $said"
}

quietly() {
  prints '*' "$@"
}

# write_library_example SOURCE NAME FOLDER: writes the file that docs/library.md gives under that name.
write_library_example() {
  sed -n "/^<!-- file: $2 -->\$/,/^\`\`\`\$/p" "$1/docs/library.md" | sed '1,2d;$d' >"$3/$2"
}

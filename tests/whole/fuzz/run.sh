#!/usr/bin/env bash
# Usage: run.sh [TARGET...] [SECONDS] [-LIBFUZZER_OPTION...]
# Builds the fuzzers in build/fuzz, and runs each target (default: all) for SECONDS (default: 60).
# Fails if one finds something. JOBS is the number of compilers to run at once.
set -euo pipefail
cd "$(dirname "$0")/../../.."

all_targets=(front_end patterns importers lexicon engine recovery)
build=build/fuzz
targets=()
options=()
seconds=60

for argument in "$@"; do
  if [[ $argument =~ ^[1-9][0-9]*$ ]]; then
    seconds=$argument
  elif [[ $argument == -*=* ]]; then
    options+=("$argument")
  elif [[ $argument != *" "* && " ${all_targets[*]} " == *" $argument "* ]]; then
    targets+=("$argument")
  else
    echo "run.sh: \`$argument\` is neither a number of seconds nor one of: ${all_targets[*]}" >&2
    exit 2
  fi
done
((${#targets[@]} > 0)) || targets=("${all_targets[@]}")

build_fuzzers() {
  local flags='-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
  flags+=' -fno-sanitize-coverage=trace-cmp' # It takes a quarter of the time, and the dictionaries do its job.
  cmake -S . -B $build -G Ninja -DAGW_FUZZ=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache)" -DCMAKE_CXX_FLAGS="$flags" >/dev/null
  cmake --build $build -j "${JOBS:-$(nproc)}" --target "${targets[@]/#/fuzz_}"
}

# Writes each example of the manual whose opening fence, or the line before it, matches $1 to a file in $2.
copy_examples() {
  awk -v wanted="$1" -v folder="$2" '
    /^```/ && file { close(file); file = ""; next }
    /^```/ && (previous $0) ~ wanted { file = folder "/example-" ++count; next }
    file { print > file }
    { previous = $0 }' README.md docs/*.md
}

# Writes each raw string of the given tests to a file in $1.
copy_raw_strings() {
  awk -v folder="$1" '
    !file && sub(/^.*R"-?\(/, "") { file = folder "/test-" ++count }
    file { is_last = sub(/\)-?".*/, ""); print > file; if (is_last) { close(file); file = "" } }' "${@:2}"
}

copy_files() {
  local file
  while read -r file; do cp "$file" "$2/${file//\//-}"; done < <(find bench samples stdlib tests/corpus -name "$1")
}

# Writes the seeds of target $1 to the folder $2.
gather_seeds() {
  local number=0 pattern
  case $1 in
    front_end)
      copy_files '*.ag' "$2"
      copy_examples '```ag$' "$2"
      copy_raw_strings "$2" tests/compiler/{front/{check,typing},middle/{precedence,phases}}/*_test.cpp
      ;;
    patterns)
      while read -r pattern; do
        number=$((number + 1))
        printf '%s\n' "$pattern" >"$2/pattern-$number"
      done < <(find samples stdlib tests/corpus -name '*.ag' -exec \
        sed -nE 's#^(token|skip|fragment)[^/"]*(/.*/[is]*).*;.*#\2#p' {} + | sort -u)
      ;;
    importers)
      copy_files '*.y' "$2"
      copy_files '*.g4' "$2"
      copy_examples 'file: .*[.](p?cfg|y|abnf|g4) ' "$2"
      copy_raw_strings "$2" tests/workbench/import/*_test.cpp
      ;;
    lexicon)
      copy_files '*.[ct]sv' "$2"
      copy_examples 'file: .*[.][ct]sv ' "$2"
      ;;
  esac
  if [[ -d tests/whole/fuzz/seeds/$1 ]]; then cp "tests/whole/fuzz/seeds/$1"/* "$2"; fi
}

fuzz() {
  local folder=$build/runs/$1
  local -A longest=([front_end]=2048 [patterns]=160 [importers]=1024 [lexicon]=512 [engine]=512 [recovery]=512)
  local dictionary=()
  [[ ! -f tests/whole/fuzz/dictionaries/$1.dict ]] || dictionary=("-dict=tests/whole/fuzz/dictionaries/$1.dict")

  # A fuzzer that crashes leaves its scratch files behind, so they go where the next run clears them.
  TMPDIR=$PWD/$folder/scratch "$build/bin/fuzz_$1" -max_total_time="$seconds" -max_len="${longest[$1]}" \
    -len_control=0 -entropic_scale_per_exec_time=1 -rss_limit_mb=2048 -timeout=30 -print_final_stats=1 \
    -artifact_prefix="$folder/findings/" "${dictionary[@]}" "${options[@]}" "$folder/corpus" "$folder/seeds"
}

build_fuzzers
export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=5:quarantine_size_mb=32}
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}
status=0
for target in "${targets[@]}"; do
  rm -rf "$build/runs/$target"/{seeds,scratch}
  mkdir -p "$build/runs/$target"/{corpus,findings,seeds,scratch}
  gather_seeds "$target" "$build/runs/$target/seeds"
  if ! fuzz "$target"; then
    echo "run.sh: $target failed; its findings are in $build/runs/$target/findings" >&2
    status=1
  fi
done
exit $status

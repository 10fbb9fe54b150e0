#!/usr/bin/env bash
# Shows on a tiny tree that check.sh passes one-way includes, and refuses each kind of fault.
set -euo pipefail
check=$(dirname "$(readlink -f "$0")")/check.sh
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
cd "$tree"

mkdir -p docs runtime/{low,high} compiler/top
cat >docs/architecture.md <<'TEXT'
## The runtime
| `low`, `high` | |
## The compiler
| `top` | |
TEXT
echo '#include "runtime/low/low.hpp"' | tee runtime/high/high.hpp >compiler/top/top.hpp
"$check" .

refuses() {
  local said
  if said=$("$check" . 2>&1) || [[ $said != *"$1"* ]]; then
    echo "expected a refusal with \`$1\`, but got: $said" >&2
    exit 1
  fi
}

echo '#include "runtime/high/high.hpp"' >runtime/low/low.hpp
refuses 'runtime/low/low.hpp:1: runtime/low may not include runtime/high'
echo '#include "compiler/top/top.hpp"' >runtime/high/high.hpp
refuses 'runtime/high may not include compiler/top'
mv runtime/high runtime/other
refuses 'does not list runtime/other'
refuses 'lists runtime/high, which does not exist'

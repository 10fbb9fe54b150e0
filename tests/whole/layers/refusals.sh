#!/usr/bin/env bash
# Shows on a tiny tree that check.sh passes one-way includes, and refuses each kind of fault.
set -euo pipefail
check=$(dirname "$(readlink -f "$0")")/check.sh
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
cd "$tree"

mkdir -p docs runtime/{base/low,platform,high/part,include/agw/detail/low} compiler/top workbench/tool
cat >docs/architecture.md <<'TEXT'
## The runtime
| `base/low`, `platform`, `high` | Its public header is `<agw/api.hpp>`. |
## The compiler
| `top` | |
## The workbench
| `tool` | |
TEXT
echo '#include "runtime/base/low/low.hpp"' | tee runtime/high/part/high.hpp >compiler/top/top.hpp
echo '#include "agw/detail/low/inline.hpp"' >runtime/include/agw/api.hpp
echo '#include "compiler/top/top.hpp"' >workbench/tool/tool.cpp
echo '#include <unistd.h>' >runtime/platform/file.cpp
printf '#include <%s>\n' fmt/core.h vector >compiler/top/portable.cpp
"$check" .

refuses() {
  local said
  if said=$("$check" . 2>&1) || [[ $said != *"$1"* ]]; then
    echo "expected a refusal with \`$1\`, but got: $said" >&2
    exit 1
  fi
}

for header in unistd.h sys/mman.h csignal thread histedit.h; do
  echo "#include <$header>" >compiler/top/portable.cpp
  refuses "compiler/top/portable.cpp:1: only runtime/platform may include <$header>"
done
echo '#include "runtime/high/part/high.hpp"' >runtime/base/low/low.hpp
refuses 'runtime/base/low/low.hpp:1: runtime/base/low may not include runtime/high'
echo '#include "agw/api.hpp"' >runtime/include/agw/detail/low/inline.hpp
refuses 'inline.hpp:1: runtime/base/low may not include runtime/high'
echo '#include "runtime/base/low/low.hpp"' >runtime/include/agw/api.hpp
refuses 'an installed header may not include runtime/base/low/low.hpp'
echo '#include "workbench/tool/tool.hpp"' >compiler/top/top.hpp
refuses 'compiler/top may not include workbench/tool'
mv runtime/high runtime/other
refuses 'does not list runtime/other'
refuses 'lists runtime/high, which does not exist'

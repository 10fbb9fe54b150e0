#!/usr/bin/env bash
# Holds build/bin/agw to the acceptance cases and the data in ../shared, as far as they are at hand.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cases=../shared/cases
interpreted_folders=(core language mistakes pitfalls forest inherited languages precedence trees scanner attributes)
native_folders=(core language pitfalls forest inherited languages precedence trees scanner attributes)
nltk=../shared/data/nltk
judgements=../shared/data/gb
released=../shared/released/check
bison_trees=../shared/peers/bison_trees

# Whatever worked with an earlier release must still work.
if [[ -x $released ]]; then "$released"; fi

if [[ -x $cases/run ]]; then
  "$cases/run" --agw build/bin/agw "${interpreted_folders[@]/#/$cases/}"
  "$cases/run" --agw build/bin/agw --native "${native_folders[@]/#/$cases/}"
fi

# An imported Bison grammar must give the trees of Bison's own tables.
if [[ -x $bison_trees ]]; then "$bison_trees" --agw build/bin/agw "$cases"/bison/*.y; fi

if [[ -d $judgements ]]; then
  build/bin/agw test samples/gb/english.ag --labels "$judgements/judgements.txt" "$judgements/binding.txt" \
    "$judgements/everyday.txt"
  build/bin/agw test samples/gb/dutch.ag --labels "$judgements/dutch.txt"
fi

# The large NLTK grammars, imported, must give every published number of trees.
if [[ -d $nltk ]]; then
  for name in atis commandtalk; do
    build/bin/agw import "$nltk/$name.cfg" -o "build/$name.ag" --force
    build/bin/agw test "build/$name.ag" "$nltk/${name}_sentences.txt" --encoding latin-1
  done

  # Without left recursion, ATIS has other trees, but must accept and reject the same sentences.
  build/bin/agw transform build/atis.ag --to no-left-recursion -o build/atis_transformed.ag
  LC_ALL=C sed -E 's/^0 ?: /*/; s/^[0-9]+ ?: //' "$nltk/atis_sentences.txt" |
    build/bin/agw test build/atis_transformed.ag - --encoding latin-1
fi

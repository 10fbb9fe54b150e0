#!/usr/bin/env bash
# Usage: shells.sh SOURCE BUILD. Presses Tab in bash, zsh and fish, and formats the manual page.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
PATH=$2/bin:$PATH
export HOME=$scratch TERM=dumb
unset XDG_CONFIG_HOME XDG_DATA_HOME XDG_CACHE_HOME ZDOTDIR
cd "$scratch"
touch sums.ag
agw completion bash >agw.bash
agw completion zsh >_agw
agw completion fish >agw.fish

# Types a line and a Tab at a terminal, where `agw` is a function that shows its arguments.
cat >type.zsh <<'TEXT'
zmodload zsh/zpty
zpty terminal $1
zpty -w terminal "$2; agw() { echo \"<\$*>\"; }; echo READ''Y"
zpty -r terminal said '*READY*'
zpty -w terminal "$3"$'\t'
zpty -r terminal said '*<*>*'
print -r -- ${${said##*<}%%>*}
zpty -d terminal
TEXT

in_bash() { timeout 60 zsh type.zsh 'bash --norc' 'source agw.bash' "$1"; }
# shellcheck disable=SC2016
in_zsh() { timeout 60 zsh type.zsh 'zsh -f' 'fpath=($PWD $fpath); autoload compinit; compinit -u' "$1"; }
in_fish() {
  local line=${1#agw } word
  word=$(fish --no-config -c "source agw.fish; complete -C '$1'" | head -n 1 | cut -f 1)
  if [[ $line == *' '* ]]; then echo "${line% *} $word"; else echo "$word"; fi
}

for shell in in_bash in_zsh in_fish; do
  prints transform "$shell" 'agw transf'
  prints 'parse sums.ag' "$shell" 'agw parse su'
  prints 'parse sums.ag --ambiguities' "$shell" 'agw parse sums.ag --amb'
  prints 'check sums.ag --ambiguity' "$shell" 'agw check sums.ag --amb'
  prints 'parse sums.ag --format latex' "$shell" 'agw parse sums.ag --format la'
  prints 'parse sums.ag --format=latex' "$shell" 'agw parse sums.ag --format=la'
  prints 'import -o sums.ag' "$shell" 'agw import -o su'
  prints 'completion zsh' "$shell" 'agw completion z'
done

echo 'The manual page formats with no warning, and has every option of every command.'
agw manual >agw.1
prints '' groff -man -ww -z agw.1
groff -man -Tascii -P-cbou -rLL=400n agw.1 >manual.txt
mapfile -t commands < <(agw --help | sed -nE 's/^  ([a-z]+) .*/\1/p')
((${#commands[@]} > 10)) || fail 'agw --help lists too few commands'
for command in "${commands[@]}"; do
  section=$(awk -v command="$command" '/^   agw / { inside = $2 == command } inside' manual.txt)
  for option in --help $(agw "$command" --help | grep -oE '^ +(-., ?)? *--[a-z-]+' | grep -oE -- '--[a-z-]+'); do
    [[ $option == --version || $section == *"$option"* ]] || fail "the manual lacks \`$command $option\`"
  done
done

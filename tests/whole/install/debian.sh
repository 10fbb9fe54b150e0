#!/usr/bin/env bash
# Usage: debian.sh SOURCE BUILD. Makes the Debian package, unpacks it in a scratch folder, and runs it there.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
build_tree=$2
cd "$scratch"

quietly cpack --config "$build_tree/CPackConfig.cmake" -B .
prints '*libutf8proc-dev*libc6*' dpkg-deb --field agw_*.deb Depends
dpkg-deb --extract agw_*.deb root
PATH=$scratch/root/usr/bin:$PATH

prints "agw $(dpkg-deb --field agw_*.deb Version)" agw --version
prints "*-DCMAKE_PREFIX_PATH=$scratch/root/usr*" agw new shop
quietly agw build shop/shop.ag -o till
prints 'total = 6' ./till -e '2 tea at 3'
prints '.TH AGW 1*' gzip -dc root/usr/share/man/man1/agw.1.gz
prints 'MIT License*' cat root/usr/share/doc/agw/copyright
prints '#compdef agw*' cat root/usr/share/zsh/vendor-completions/_agw

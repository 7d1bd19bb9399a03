#!/bin/sh
# include_check.sh CMAKE CHECK_SCRIPT: the check takes an include that points down, and no other.
set -eu
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
mkdir -p "$root/api" "$root/solver/model"
touch "$root/solver/model/low.hpp"

echo '#include "solver/model/low.hpp"' >"$root/api/high.hpp"
"$1" -D ROOT="$root" -P "$2"

echo '#include "api/high.hpp"' >"$root/solver/model/low.hpp"
if "$1" -D ROOT="$root" -P "$2" 2>"$root/log"; then exit 1; fi
grep -q "solver/model/low.hpp includes api/high.hpp" "$root/log"

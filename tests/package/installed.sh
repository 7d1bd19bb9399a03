#!/bin/sh
# installed.sh CMAKE BUILD_FOLDER LIBRARY_FOLDER [EXAMPLES]
# Installs into a scratch folder, moves that, and builds and runs the examples against it: by default
# the installed ones.
set -eu
cmake=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

expect() {
  text=$1
  shift
  output=$("$@")
  case $output in *"$text"*) ;; *) echo "$*: expected '$text' in '$output'"; exit 1 ;; esac
}

"$cmake" --install "$2" --prefix "$scratch/first" >/dev/null
prefix=$scratch/moved
mv "$scratch/first" "$prefix"
examples=${4:-$prefix/share/doc/dikin/examples}
cd "$scratch"

expect 346596 "$prefix/bin/dikin" solve --quiet "$examples/farm.lp"
for language in c cpp; do
  "$cmake" -S "$examples/$language" -B $language -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  "$cmake" --build $language
done
expect "profit 1050 from 10 chairs and 15 tables" c/workshop
expect "profit 1050, wood is worth 22.5" cpp/workshop
expect "each table, profit 960" cpp/workshop
expect "0.25 0.75" cpp/portfolio

# shellcheck disable=SC2046
cc -std=c99 -Wall -Wextra -pedantic -Werror "$examples/c/workshop.c" -o by-pkg-config \
  $(PKG_CONFIG_PATH="$prefix/$3/pkgconfig" pkg-config --cflags --libs dikin)
expect "profit 1050" env LD_LIBRARY_PATH="$prefix/$3" ./by-pkg-config

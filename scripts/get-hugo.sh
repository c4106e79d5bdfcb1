#!/usr/bin/env bash
# Unpacks the Hugo of one Debian release into a folder, for the tests and the benchmark.
#   scripts/get-hugo.sh sid DIR    puts the newest Hugo at DIR/hugo (trixie: 0.131)
# apt runs on lists of its own, against the mirror that the machine already uses, so no system file changes.
set -euo pipefail
release=$1
destination=$2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/lists/partial" "$scratch/none"
apt_in_scratch() {
  (cd "$scratch" && apt-get -qq -o Dir::State::lists="$scratch/lists" -o Dir::Cache="$scratch" \
    -o APT::Sandbox::User="$(id -un)" "$@")
}

# Hugo links two libraries. The machine's own builds of them go beside it, so that none of this needs root.
apt_in_scratch update
mirror=$(apt_in_scratch indextargets --format '$(REPO_URI)' 'Label: Debian' | sort -u | tail -n 1)
apt_in_scratch download libsass1 libwebp7

echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" >"$scratch/release.list"
from_release=(-o Dir::Etc::sourcelist="$scratch/release.list" -o Dir::Etc::sourceparts="$scratch/none")
apt_in_scratch "${from_release[@]}" update
apt_in_scratch "${from_release[@]}" download hugo

for package in "$scratch"/*.deb; do dpkg-deb --extract "$package" "$scratch/tree"; done
mkdir -p "$destination/lib"
find "$scratch/tree" -name 'lib*.so*' -exec cp -P {} "$destination/lib" \;
cp "$scratch/tree/usr/bin/hugo" "$destination/hugo.bin"
cat >"$destination/hugo" <<'WRAPPER'
#!/bin/sh
LD_LIBRARY_PATH="${0%/*}/lib" exec "${0%/*}/hugo.bin" "$@"
WRAPPER
chmod +x "$destination/hugo"
"$destination/hugo" version

#!/usr/bin/env bash
# Tries the three ways of docs/install.md as a new user would, on the last
# commit: go install from a clone, the release archive, and the library.
set -euo pipefail

say() { echo "install-test: $*"; }
fail() { say "FAILED: $*" >&2; exit 1; }

root=$(cd "$(dirname "$0")/.." && pwd)
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
unset BIDICAT_DB
export GOWORK=off

# main_job BIN runs the programs of that folder in an empty one, with nothing else on PATH.
main_job() (
	cd "$(mktemp -d "$tmp/job.XXXXXX")"
	PATH=$1 enumerate --max-arrows 8 --format csv >counts.csv
	PATH=$1 query table sw --format csv >sw.csv
	for table in counts.csv sw.csv; do
		total=$(awk -F, 'NR > 1 { sum += $NF } END { print sum }' "$table")
		[[ $total == 1907145 ]] || fail "$table from $1 has $total graphs, not 1907145"
	done
	# The reference has the connected irreducible forms, to 6 arrows.
	awk -F, 'NR == 1 || $1 <= 6 && $2 ~ /^[ACD][0-9]+$/' sw.csv | diff "$root/data/reference/census-sw.csv" - ||
		fail "the table from $1 differs from the reference"
	for program in enumerate query; do
		PATH=$1 "$program" completion bash >completion.bash
		bash -c "source completion.bash && complete -p $program" >/dev/null || fail "$program has no completion"
	done
)

say "go install from a clone"
git -c advice.detachedHead=false clone --quiet "file://$root" "$tmp/bidicat"
(cd "$tmp/bidicat" && GOBIN=$tmp/bin go install ./cmd/...)

say "the release archive"
version=v0.0.0-test os=$(go env GOHOSTOS) arch=$(go env GOHOSTARCH)
VERSION=$version DIST=$tmp/dist "$tmp/bidicat/scripts/release.sh" "$os/$arch" >/dev/null
sum=(sha256sum)
command -v sha256sum >/dev/null || sum=(shasum -a 256)
(cd "$tmp/dist" && "${sum[@]}" --check --quiet "bidicat-$version.sha256")
unpacked=$tmp/bidicat-$version-$os-$arch
tar -C "$tmp" -xzf "$tmp/dist/${unpacked##*/}.tar.gz"
for program in enumerate query; do
	[[ $("$unpacked/$program" --version) == *"$version" ]] || fail "$program does not know its version"
	if [[ $os == linux ]] && ldd "$unpacked/$program" &>/dev/null; then
		fail "$program is not static"
	fi
done

say "the library, from another module"
mkdir "$tmp/outside"
cd "$tmp/outside"
awk '/^```/ { inside = ($0 == "```go"); next } inside' "$tmp/bidicat/docs/install.md" >main.go
go mod init example.com/outside 2>/dev/null
go mod edit -require github.com/bidicat/bidicat@v0.0.0 -replace github.com/bidicat/bidicat=../bidicat
go mod tidy
got=$(go run .)
[[ $got == "58 graphs with 3 arrows" ]] || fail "the program of docs/install.md printed '$got'"

say "the main job, with the clone gone"
rm -rf "$tmp/bidicat"
main_job "$tmp/bin"
main_job "$unpacked"
say passed

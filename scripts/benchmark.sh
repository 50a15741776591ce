#!/usr/bin/env bash
# Times bidicat beside nauty, and prints the ratios of docs/performance.md.
#
#   scripts/benchmark.sh [ROUNDS]
#
# The two sides take turns for ROUNDS rounds (default 5), and the median of each
# counts. CPU time is user plus system, over all processes of a pipeline. Before
# it times anything, the script checks that both sides do the work they claim.
set -euo pipefail
export LC_ALL=C

die() { echo "benchmark: $*" >&2; exit 2; }

rounds=${1:-5}
[[ $rounds =~ ^[1-9][0-9]*$ ]] || die "usage: scripts/benchmark.sh [ROUNDS]"
for tool in nauty-geng nauty-watercluster2; do
	command -v $tool >/dev/null || die "$tool is missing: install Debian's package nauty"
done

root=$(cd "$(dirname "$0")/.." && pwd)
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
go build -C "$root" -o "$tmp/" ./cmd/...
cd "$tmp"
unset BIDICAT_DB

# digraphs EDGES MODE orients every connected simple graph with so many edges.
digraphs() {
	local vertices
	for ((vertices = 2; vertices <= $1 + 1; vertices++)); do
		((vertices * (vertices - 1) / 2 < $1)) || nauty-geng -q -c $vertices "$1:$1"
	done | nauty-watercluster2 S "$2"
}
quivers() { ./enumerate list --simple --balanced --arrows "$@"; }
build() { rm -f bidicat.db && ./enumerate --max-arrows "$@"; }
total() { awk '$1 == "total" { print $2 }'; }

# measure NAME COMMAND... adds a line with wall, user and system seconds to NAME.times.
measure() {
	local name=$1 TIMEFORMAT='%3R %3U %3S'
	shift
	{ time "$@" >/dev/null 2>errors; } 2>>"$name.times" || die "$* failed: $(<errors)"
}
median() { sort -g | awk '{ x[NR] = $1 } END { print (x[int((NR + 1) / 2)] + x[int(NR / 2) + 1]) / 2 }'; }
cpu() { awk '{ print $2 + $3 }' "$1.times" | median; }
wall() { awk '{ print $1 }' "$1.times" | median; }

# Each of our graphs is a digraph with its converse, so nauty has up to twice as many.
agree() { (($2 < $3 && $3 <= 2 * $2)) || die "with $1 arrows there are $2 graphs, and nauty has $3 digraphs"; }
counted=$(quivers 12 --count | total)
their_counted=$(digraphs 12 C 2>&1 | awk '/Number of directed graphs/ { print $NF }')
agree 12 "$counted" "$their_counted"
written=$(quivers 11 | wc -l)
their_written=$(digraphs 11 Z 2>/dev/null | wc -l)
agree 11 "$written" "$their_written"
catalogued=$(build 10 2>/dev/null | total)
their_generated=$(nauty-geng -c -u 10 2>&1 | awk '/graphs generated/ { print $2 }')

for ((round = 0; round < rounds; round++)); do
	measure count quivers 12 --count
	measure their_count digraphs 12 C
	measure write quivers 11
	measure their_write digraphs 11 Z
	measure catalog build 10
	measure geng nauty-geng -c -u 10
	measure two build 11 --workers 2
	measure one build 11 --workers 1
done

row() { awk -v work="$1" -v a="$2" -v b="$3" -v n="$4" -v m="$5" -v target="$7" \
	"BEGIN { printf \"%-26s %11s %7.2f %11s %7.2f %7.2f  %s\n\", work, n, a, m, b, $6, target }"; }
printf '%-26s %11s %7s %11s %7s %7s  %s\n' work graphs seconds beside seconds ratio target
row "count, 12 arrows" "$(cpu count)" "$(cpu their_count)" "$counted" "$their_counted" "a / b" "CPU time: 0.5 or less"
row "write, 11 arrows" "$(cpu write)" "$(cpu their_write)" "$written" "$their_written" "a / b" "CPU time: 0.2 or less"
row "catalog to 10 arrows" "$(cpu catalog)" "$(cpu geng)" "$catalogued" "$their_generated" "(n / a) / (m / b)" "graphs per CPU second: 5 or more"
row "catalog to 11, 2 workers" "$(wall two)" "$(wall one)" "" "1 worker" "b / a" "speed by the clock: 1.8 or more"

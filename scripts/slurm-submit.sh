#!/usr/bin/env bash
# Submits a catalog build to Slurm: an array with a task for each shard, and a
# job that merges and verifies them once all have succeeded. Run it again with
# the same arguments to finish whatever is missing. See docs/cluster.md.
set -euo pipefail

die() { echo "slurm-submit: $*" >&2; exit 2; }
usage='usage: slurm-submit.sh FOLDER SHARDS [SBATCH_OPTION ...] -- --max-arrows N [FILTER ...]'

(($# >= 4)) || die "$usage"
folder=$1 shards=$2
shift 2
[[ $shards =~ ^[1-9][0-9]{0,6}$ ]] || die "SHARDS must be a positive whole number, not '$shards'"
options=()
while (($#)) && [[ $1 != -- ]]; do
	options+=("$1")
	shift
done
(($# >= 2)) || die "$usage"
shift
for flag; do
	[[ ! $flag =~ ^--(db|shard)(=|$) ]] || die "leave out $flag: each task sets its own"
done
for program in sbatch enumerate query; do
	command -v "$program" >/dev/null || die "$program is not on PATH"
done

scripts=$(cd "$(dirname "$0")" && pwd)
mkdir -p -- "$folder"
folder=$(cd -- "$folder" && pwd)
options+=(--parsable --chdir="$folder")

# On a site with several clusters, --parsable prints "ID;CLUSTER".
array=$(sbatch "${options[@]}" --array="0-$((shards - 1))" "$scripts/slurm-shard.sbatch" "$shards" "$@")
array=${array%;*}
echo "shards $array"
merge=$(sbatch "${options[@]}" --dependency="afterok:$array" "$scripts/slurm-merge.sbatch" "$shards")
echo "merge ${merge%;*}"

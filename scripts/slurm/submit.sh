#!/bin/sh
# Submits redist ensemble as an array of N shards, and a merge that waits for them.
#
#   submit.sh N FOLDER PLAN... --against ENSEMBLE [FLAG...]
#
# FOLDER, which every node must see, gets shards/, logs/ and report/, which has
# matrix.csv if --all-pairs is among the flags. After a failure or a timeout,
# run the same command again: finished work is kept.
# Prints the job IDs of the array and of the merge.
#
#   REDIST       the program, if it is not on the nodes' PATH
#   SHARD_FLAGS  flags for the array's sbatch, such as "--cpus-per-task=8 --time=4:00:00"
#   MERGE_FLAGS  flags for the merge's sbatch, such as "--mem=4G"
set -eu

if [ $# -lt 4 ] || ! [ "$1" -ge 1 ] 2>/dev/null; then
	echo "usage: $0 N FOLDER PLAN... --against ENSEMBLE [FLAG...]" >&2
	exit 2
fi
shards=$1 folder=$2
shift 2
mkdir -p "$folder/logs"

# shellcheck disable=SC2086 # The flags are meant to split into words.
array=$(sbatch --parsable --array="1-$shards" --output="$folder/logs/shard-%a.log" ${SHARD_FLAGS:-} \
	"$(dirname "$0")/shard.sbatch" "$shards" "$folder/shards" "$@")
array=${array%%;*}

matrix=
for word; do
	[ "$word" != --all-pairs ] || matrix=$folder/report/matrix.csv
done

# The merge runs even after a failure, so that its log names the shards to run again.
# shellcheck disable=SC2086
merge=$(sbatch --parsable --job-name=redist-merge --dependency="afterany:$array" \
	--output="$folder/logs/merge.log" ${MERGE_FLAGS:-} /dev/stdin "$folder" "$matrix" <<'JOB'
#!/bin/sh
exec "${REDIST:-redist}" merge "$1/shards" --out "$1/report" --matrix "$2"
JOB
)
echo "$array ${merge%%;*}"

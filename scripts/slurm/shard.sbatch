#!/bin/sh
# One task of a job array: one shard of redist ensemble.
#
#   sbatch --array=1-N shard.sbatch N FOLDER PLAN... --against ENSEMBLE [FLAG...]
#
# N is an argument, not the size of the array, so that single shards can be sent
# again. A shard that is requeued or sent again continues where it stopped.
#
#SBATCH --job-name=redist-shard
#SBATCH --requeue
set -eu

shards=$1 folder=$2
shift 2
exec "${REDIST:-redist}" ensemble "$@" \
	--shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder" --threads "${SLURM_CPUS_PER_TASK:-1}"

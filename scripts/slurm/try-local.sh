#!/bin/sh
# Tries submit.sh on a throwaway single-node Slurm, and checks the merged report
# against that of a plain run.
#
#   sudo REDIST=/path/to/redist try-local.sh PLAN... --against ENSEMBLE [FLAG...]
#
# Needs root and Debian's slurm-wlm, iproute2 and jq. The daemons run in network
# and process namespaces of their own: they see nothing but a private loopback,
# which is why they can do without authentication, and they end with the script.
set -eu

if [ -z "${REDIST_IN_NAMESPACE:-}" ]; then
	REDIST_IN_NAMESPACE=1 exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" "$@"
fi
ip link set lo up
# Slurm resolves no IPv4 name, not even localhost, where 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM
mkdir "$work/state" "$work/spool"
export SLURM_CONF="$work/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=local Nodes=localhost Default=YES State=UP
CONF

fail() {
	echo "$0: $1" >&2
	find "$work" -name '*.log' -exec tail -v -n 15 {} + >&2
	exit 1
}

# wait_for SECONDS COMMAND... repeats a command until it succeeds.
wait_for() {
	deadline=$(($(date +%s) + $1))
	shift
	until "$@"; do
		[ "$(date +%s)" -lt "$deadline" ] || return 1
		sleep 1
	done
}
node_is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }
queue_is_empty() { jobs=$(squeue --noheader) && [ -z "$jobs" ]; }

slurmctld && slurmd || fail "Slurm did not start"
wait_for 60 node_is_idle || fail "the node did not come up"
sinfo --version
ss --no-header --listening --tcp --numeric | awk '{ print "listening on", $4 }'

"$(dirname "$0")/submit.sh" "${SHARDS:-4}" "$work/run" "$@"
wait_for 3600 queue_is_empty || fail "the jobs did not end within an hour"
scontrol --oneliner show jobs | sed 's/^JobId=\([0-9]*\).* JobName=\([^ ]*\).* JobState=\([A-Z_]*\).*/\1 \2 \3/'
scontrol shutdown
[ -f "$work/run/report/result.json" ] || fail "the merge wrote no report"

[ ! -f "$work/run/report/matrix.csv" ] || set -- "$@" --matrix "$work/plain/matrix.csv"
"${REDIST:-redist}" ensemble "$@" --out "$work/plain" >/dev/null
for run in run/report plain; do
	jq 'del(.command)' "$work/$run/result.json" >"$work/$run/numbers.json"
	(cd "$work/$run" && find . -name numbers.json -o -name '*.csv' | sort | xargs sha256sum) >"$work/$run.sums"
done
diff "$work/run/report.sums" "$work/plain.sums" || fail "the merged and plain runs differ"
echo "The merged and plain runs are identical."

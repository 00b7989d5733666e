#!/bin/sh
# Starts a one-node Slurm cluster, runs the given command, and stops the cluster.
# Run it as root inside `unshare -n`, where its ports clash with nothing and nothing else can reach it.
set -eu
PATH=$PATH:/usr/sbin:/sbin
home=$(mktemp -d)
chmod 755 "$home"
daemons=
stop() {
  status=$?
  [ $status = 0 ] || tail -n 20 "$home"/*.log >&2
  timeout 10 scancel --user=root || true
  kill $daemons || true
  wait
  rm -rf "$home"
  exit $status
}

ip link set lo up
# Without a second address, getaddrinfo takes the machine to have no IPv4 at all.
ip address add 127.0.0.2/8 dev lo
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 1024 /dev/urandom > "$home/munge.key")
host=$(hostname -s)
export SLURM_CONF="$home/slurm.conf"
cat > "$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=$host NodeAddr=127.0.0.1 CPUs=9
PartitionName=main Nodes=node Default=YES State=UP
END

trap stop EXIT
trap 'exit 1' INT TERM
munged --foreground --force --socket="$home/munge.socket" --key-file="$home/munge.key" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" > "$home/munged.log" 2>&1 &
daemons=$!
until [ -S "$home/munge.socket" ]; do sleep 0.1; done
slurmctld -D > "$home/slurmctld.log" 2>&1 &
daemons="$daemons $!"
slurmd -D -N node > "$home/slurmd.log" 2>&1 &
daemons="$daemons $!"
until [ "$(sinfo --noheader --format=%T)" = idle ]; do sleep 0.2; done
"$@"

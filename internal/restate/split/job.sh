#!/bin/sh
#SBATCH --job-name=starfold
#SBATCH --array=1-@TASKS@
#SBATCH --output=/dev/null
#
# Solves the parts of one split. Arguments go to starfold solve, as in: sbatch job.sh --count
# A finished part is skipped, so submit this again after any failure.

starfold=@STARFOLD@
[ -x "$starfold" ] || starfold=starfold

is_in_a_split() { [ -f "$1" ] && [ -f "$(dirname -- "$1")/split.json" ]; }

# The folder is the one that this script lies in, so that a copy keeps to itself.
script=$0
if [ -n "$STARFOLD_PARTS" ]; then
	script=$STARFOLD_PARTS/job.sh
elif ! is_in_a_split "$script" && [ -n "$SLURM_JOB_ID" ]; then
	# Slurm runs a copy from its spool, but knows the path that was submitted.
	script=$(scontrol show job "$SLURM_JOB_ID" | sed -n 's/^ *Command=//p' | sed 1q)
	case $script in
	/*) ;;
	*) script=$SLURM_SUBMIT_DIR/$script ;;
	esac
	# Some versions append the arguments.
	[ -f "$script" ] || script=${script%" $*"}
fi
if ! is_in_a_split "$script"; then
	echo "job.sh: cannot tell which folder has the parts: name it in STARFOLD_PARTS" >&2
	exit 2
fi
folder=$(CDPATH='' cd -P -- "$(dirname -- "$script")" && pwd) || exit 2

case " $* " in
*" --count "*) wanted=--count ;;
*) wanted= ;;
esac

# After a signal, solve still prints what it knows, and that is worth keeping.
stopped=
trap 'stopped=yes' INT TERM

status=0
part=${SLURM_ARRAY_TASK_ID:?give the number of a task, from 1 to @TASKS@}
while [ "$part" -le @PARTS@ ] && [ -z "$stopped" ]; do
	name=$folder/part-$part
	if ! "$starfold" merge "$folder" --part "$part" $wanted >/dev/null 2>&1; then
		"$starfold" solve "$name.@EXTENSION@" --json --share --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" >"$name.running" 2>"$name.log" || status=1
		mv "$name.running" "$name.result"
		[ -s "$name.log" ] || rm -f "$name.log"
	fi
	part=$((part + @TASKS@))
done
exit $status

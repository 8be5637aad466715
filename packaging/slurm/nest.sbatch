#!/usr/bin/env bash
# Nests a project on four nodes, with one rank on each that uses all its cores:
#   sbatch nest.sbatch project.yaml
# Submitted again, or requeued, it goes on from its checkpoint.
#SBATCH --job-name=nestwright
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=00:35:00
#SBATCH --signal=TERM@60
#SBATCH --requeue
set -euo pipefail

project=${1:?name a project}
name=${project%.*}
resume=()
[[ ! -f $name.checkpoint ]] || resume=(--resume)

srun --mpi=pmix --cpu-bind=none nestwright-worker nest "$project" --time 1800 \
  --checkpoint "$name.checkpoint" "${resume[@]}" -o "$name.layout.json" -o "$name.nested.dxf"

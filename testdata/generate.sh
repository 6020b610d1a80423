#!/bin/sh
# Compiles the models in models/ to the FlatZinc files beside this script. It needs MiniZinc.
set -eu
cd "$(dirname "$0")"
solver=$(mktemp -d)
trap 'rm -rf "$solver"' EXIT
${LCGSOLVE:-go run ../cmd/lcgsolve} register --dir "$solver" >/dev/null

compile() {
	name=$1
	shift
	minizinc --solver "$solver/lcgsolve.msc" -c --no-output-ozn --fzn "$name.fzn" "$@"
}

for name in colouring jobshop project tour; do
	compile $name models/$name.mzn models/$name.dzn
done
compile jobshop-large models/jobshop.mzn models/jobshop-large.dzn
compile queens models/queens.mzn
compile ruler models/ruler.mzn

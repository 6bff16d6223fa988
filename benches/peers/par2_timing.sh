#!/usr/bin/env bash
# Runs par2 on two threads at the archive's default overhead, in the current folder.
# Arguments: create or verify, and the size of the file in bytes.
set -euo pipefail

# par2's time grows with its number of blocks, so a tenth of the default favours it.
create=(par2 create -q -q -t2 -r47 -b200 -n1 data.par2 data)

head -c "$2" /dev/urandom > data
if [[ $1 == create ]]; then
    echo ready
    exec "${create[@]}" > /dev/null
fi
"${create[@]}" > /dev/null
echo ready
exec par2 verify -q -q -t2 data.par2 > /dev/null

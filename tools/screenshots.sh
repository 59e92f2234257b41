#!/bin/sh
# For `make screenshots`: a picture of each machine's DEMO.
# usage: screenshots.sh FOLDER MACHINE ..., from the project's root.
set -eu
folder=$1
shift
mkdir -p "$folder"

for machine; do
    case $machine in
    p2000c) steps="--frames 300 --key space --frames 900" ;; # its second page has the graphics
    hp125) steps="--frames 635" ;;                           # while the blinking word is lit
    *) steps="--frames 600" ;;
    esac
    ./warmboot-run --quiet --option machine="$machine" --option clock=fixed --wait "A>" --line DEMO $steps \
        --screenshot "$folder/$machine.png"
done

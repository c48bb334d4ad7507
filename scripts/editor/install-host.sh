#!/usr/bin/env bash
# Installs a real VS Code (code-server) under DIR, and the Node that it needs in DIR/node. Linux only.
set -euo pipefail

CODE_SERVER=4.139.1 # VS Code 1.139.1
HOST_NODE=24.16.0

[ $# -eq 1 ] || { echo "usage: $0 DIR" >&2; exit 2; }
mkdir -p "$1"
cd "$1"
exec 9<.
flock 9

# The stamp is emptied first and filled last, so an interrupted install starts over.
want="code-server $CODE_SERVER, node $HOST_NODE"
if grep -qsF "$want" .host-stamp; then exit 0; fi
if [ ! -e .host-stamp ] && [ -n "$(ls -A)" ]; then
  echo "$PWD is neither empty nor a host directory" >&2
  exit 2
fi
echo "Installing $want in $PWD; this takes a few minutes, once."
: >.host-stamp
rm -rf node node_modules package-lock.json
echo '{ "private": true }' >package.json

# Install scripts stay off: code-server's own builds native modules that the tests never load.
install() { npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error "$@"; }
install --save-exact "code-server@$CODE_SERVER"
node_dir=$PWD/node
if command -v micromamba >/dev/null; then
  micromamba create --yes --quiet --prefix "$node_dir" --override-channels --channel conda-forge "nodejs=$HOST_NODE"
else
  echo "micromamba is not installed, so Node comes from npm's node-linux package, which a third party makes."
  install --save-exact "node@npm:node-linux-$(node -p process.arch)@$HOST_NODE"
  ln -s node_modules/node "$node_dir"
fi
(
  # conda-forge keeps libuv's headers beside Node's, not among them.
  export PATH=$node_dir/bin:$PATH npm_config_nodedir=$node_dir CPLUS_INCLUDE_PATH=$node_dir/include JOBS=max
  cd node_modules/code-server/lib/vscode
  install
  npm rebuild --loglevel=error @vscode/spdlog @vscode/native-watchdog
  node -e 'require("@vscode/spdlog"); require("@vscode/native-watchdog")'
  cd extensions
  install
)
echo "$want" >.host-stamp

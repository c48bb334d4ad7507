#!/usr/bin/env bash
# Installs a real VS Code (code-server) and the Node that it needs under DIR, from npm. Linux only.
set -euo pipefail

CODE_SERVER=4.139.1 # VS Code 1.139.1
HOST_NODE=24.21.0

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
rm -rf node_modules package-lock.json
echo '{ "private": true }' >package.json

# Install scripts stay off: code-server's own builds native modules that the tests never load.
install() { npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error "$@"; }
install --save-exact "code-server@$CODE_SERVER" "node@npm:node-linux-$(node -p process.arch)@$HOST_NODE"
node_dir=$PWD/node_modules/node
(
  export PATH=$node_dir/bin:$PATH npm_config_nodedir=$node_dir JOBS=max
  cd node_modules/code-server/lib/vscode
  install
  npm rebuild --loglevel=error @vscode/spdlog @vscode/native-watchdog
  node -e 'require("@vscode/spdlog"); require("@vscode/native-watchdog")'
  cd extensions
  install
)
echo "$want" >.host-stamp

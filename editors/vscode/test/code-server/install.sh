#!/usr/bin/env bash
# Installs code-server, which is VS Code served to a browser. Its own install scripts
# download binaries, so they are skipped, and the modules that it cannot start
# without are compiled against the headers of this Node.
set -euo pipefail
cd "$(dirname "$0")"

stamp=node_modules/.installed
wanted=$(node --version && cksum install.sh package-lock.json)
[ -f "$stamp" ] && [ "$(cat "$stamp")" = "$wanted" ] && exit

server=node_modules/code-server
# Without --legacy-peer-deps, npm rejects the lock file in lib/vscode, which omits a peer.
for dir in . $server/lib/vscode $server/lib/vscode/extensions; do
	(cd "$dir" && npm ci --ignore-scripts --omit=dev --legacy-peer-deps --no-audit --no-fund)
done

node_prefix=$(node -p 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir=$node_prefix npm_config_build_from_source=true npm_config_ignore_scripts=false JOBS=max
npm rebuild argon2
(cd $server/lib/vscode && npm rebuild @vscode/spdlog native-watchdog)

echo "$wanted" >"$stamp"

#!/usr/bin/env bash
# Installs VS Code 1.100, as code-server, into the given folder. Needs Node 20 and ripgrep.
set -euo pipefail
mkdir -p "$1" && cd "$1"
[ -e installed ] && exit 0
npm_config_nodedir="$(node -p 'path.resolve(process.execPath, "../..")')"
export npm_config_nodedir
echo '{"private": true}' > package.json
npm install --ignore-scripts --save-exact code-server@4.100.3
npm_config_build_from_source=true npm rebuild argon2
(
  cd node_modules/code-server/lib/vscode
  npm install --omit=dev --ignore-scripts
  npm rebuild @vscode/spdlog native-watchdog
  ln -sfn node_modules node_modules.asar
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)
touch installed

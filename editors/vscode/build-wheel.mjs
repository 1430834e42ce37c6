// Builds the server's wheel into dist/server, from where the extension installs it.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

const [project, output] = ["../..", "dist/server"];
const withPip = ["-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", output, project];
const builders = [
  ["uv", ["build", "--quiet", "--wheel", "--out-dir", output, project]],
  ...["python3", "python", "py"].map((python) => [python, withPip]),
];

rmSync(output, { recursive: true, force: true });
if (!builders.some(([program, words]) => spawnSync(program, words, { stdio: "inherit" }).status === 0)) {
  console.error("Could not build the server's wheel. It needs uv, or Python 3.11 or later with pip.");
  process.exit(1);
}

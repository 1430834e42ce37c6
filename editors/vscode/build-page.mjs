// Writes the extension's page with its picture inside, since VS Code loads none from the package.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const inlined = (_, file) => `](data:image/png;base64,${readFileSync(file, "base64")})`;
mkdirSync("dist", { recursive: true });
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").replaceAll(/\]\(([^):]+\.png)\)/g, inlined));

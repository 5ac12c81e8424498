// `npm run protocol`: writes the files that are made from protocol/methods.ts.
import { writeFileSync } from "node:fs";
import { generatedFiles } from "./protocol-files.ts";

for (const [path, text] of await generatedFiles()) writeFileSync(path, text);

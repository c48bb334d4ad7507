import { readdirSync } from "node:fs";
import { join } from "node:path";

export const CASE_FILES: string[] = readdirSync(join(__dirname, "../cases")).filter((name) => /^cpp.*\.cases$/.test(name));

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describeCases } from "../support/check-cases";

for (const file of readdirSync(join(__dirname, "../cases"))) if (file.startsWith("frameworks")) describeCases(file);

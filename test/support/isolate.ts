// Loaded before every test: nothing reads or writes the developer's own cache or git settings.
import { mkdtempSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";

const cache = mkdtempSync(join(tmpdir(), "callback-lens-cache-"));
Object.assign(process.env, { CALLBACK_LENS_CACHE_DIR: cache, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" });
process.on("exit", () => rmSync(cache, { recursive: true, force: true }));

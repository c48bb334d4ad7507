import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { install, preparedOnce } from "./corpora.mjs";
import { time } from "./measure.mjs";

const COMPILE_EACH = "find . -name '*.cc' -o -name '*.cpp' | xargs -n 1 g++ @compile_flags.txt -w -fsyntax-only";

/** The tools to compare with, as pairs of a label and a timed job. The language's own compiler comes first. */
export function peersOf(folder) {
  if (existsSync(join(folder, "compile_flags.txt"))) return [["g++ -fsyntax-only", () => time(folder, ["sh", "-c", COMPILE_EACH])]];
  const tools = preparedOnce("peers", (draft) => install(draft, ["typescript@6.0.3", "fallow@3.49.0"]));
  // knip 5 is the last that looks at class members, and it needs TypeScript 5.
  const knip = preparedOnce("knip", (draft) => {
    install(draft, ["knip@5", "typescript@5", "@types/node@22"]);
    writeFileSync(join(draft, "knip.json"), JSON.stringify({ entry: ["src/**/{index,Terminal}.ts"], project: ["src/**/*.ts"] }));
  });
  const withNode = (home, tool, args, codes) => () => time(folder, [process.execPath, "--max-old-space-size=8192", join(home, "node_modules/.bin", tool), ...args], codes);
  const fallow = (...flags) => () => time(folder, [join(tools, "node_modules/.bin/fallow"), "dead-code", "--unused-class-members", "--format", "json", "--quiet", ...flags], [0, 1]);
  fallow()();
  return [
    ["tsc --noEmit", withNode(tools, "tsc", ["--project", ".", "--noEmit"], [0, 1, 2])],
    ["fallow, cold", fallow("--no-cache")],
    ["fallow, warm", fallow()],
    ["knip 5, class members", withNode(knip, "knip", ["--config", join(knip, "knip.json"), "--include", "classMembers", "--no-exit-code"])],
  ];
}

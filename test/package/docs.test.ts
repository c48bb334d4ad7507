import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { HELP } from "../../src/cli/help";
import { DEFAULT_CONFIG } from "../../src/model/config";
import { RULE_NAMES, rulePage, RULES } from "../../src/rules/catalog";
import { parseConfig } from "../../src/workspace/config-file";
import { writeFiles } from "../support/case-format.mjs";
import { commit, ROOT } from "../support/cli";
import { JOBS } from "../support/programs";
import { inFolder } from "../support/scan";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const blocksIn = (text) => [...text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));
const sideOf = (diff, dropped) => diff.split("\n").filter((line) => !line.startsWith(dropped)).map((line) => line.slice(1)).join("\n");

/** The lines that an example marks, and those on which the rule fires. A diff is TypeScript before and after a commit. */
function runExample({ language, code }, rule, config = "{}") {
  const file = language === "cpp" ? "example.cpp" : "example.ts";
  const isDiff = language === "diff";
  const text = isDiff ? sideOf(code, "-") : code;
  return inFolder({ "tsconfig.json": JOBS["tsconfig.json"], "callback-lens.json": config, [file]: isDiff ? sideOf(code, "+") : code }, async (root) => {
    if (isDiff) commit(root);
    writeFiles(root, { [file]: text });
    const { report } = await Analysis.scan(root, { since: isDiff ? "HEAD" : undefined });
    assert.deepEqual([report.skipped, report.notices.filter(({ message }) => /suppression/.test(message))], [[], []]);
    return {
      marked: text.split("\n").flatMap((line, index) => (line.endsWith("// flagged") ? [index + 1] : [])),
      found: report.findings.filter((finding) => finding.rule === rule).map(({ location }) => location.line),
    };
  });
}

describe("the manual", () => {
  for (const rule of RULE_NAMES) {
    const page = read(rulePage(rule));
    const [opening, ...sections] = page.split(/^## /m);

    it(`${rule} opens with its summary and its default`, () => {
      assert.ok(opening.startsWith(`# ${rule}\n\n${RULES[rule].summary}\n\nDefault: \`${DEFAULT_CONFIG.rules[rule]}\`.`), opening);
    });

    for (const title of ["Flagged", "Clean"]) {
      it(`${rule} is right about what is ${title.toLowerCase()}`, async () => {
        const examples = blocksIn(sections.find((section) => section.startsWith(title)));
        assert.ok(examples.length > 0);
        for (const example of examples) {
          const { marked, found } = await runExample(example, rule, blocksIn(opening)[0]?.code);
          assert.deepEqual([found, found.length > 0], [marked, title === "Flagged"], example.code);
        }
      });
    }
  }

  it("has a valid example of the config, and names each key and option", () => {
    const page = read("docs/configuration.md");
    assert.deepEqual(parseConfig(blocksIn(page)[0].code).notices, []);
    assert.deepEqual(Object.keys(DEFAULT_CONFIG).filter((key) => !page.includes(`| \`${key}\` |`)), []);
    assert.deepEqual(HELP.match(/--[a-z-]+/g).filter((option) => !read("docs/command-line.md").includes(option)), []);
  });

  it("has no broken link", () => {
    const pages = ["README.md", ...readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md")).map((name) => join("docs", name))];
    const broken = pages.flatMap((page) => [...read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "").matchAll(/\]\((?!https?:)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target))).map(([, target]) => `${page}: ${target}`));
    assert.deepEqual(broken, []);
  });
});

// Applies fixes to files in a temporary folder, and asks the real compilers what they make of the result.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Analysis } from "../../src/analysis/analysis";
import { contractTest } from "../../src/fixes/contract-test";
import { FixContext } from "../../src/fixes/fix";
import { fixesFor } from "../../src/fixes/fixes";
import { applySplices } from "../../src/model/splice";
import { inFolder } from "../support/scan";

const OPTIONS = { strict: true, noUnusedLocals: true, verbatimModuleSyntax: true, target: "es2022", module: "preserve", jsx: "preserve", lib: ["es5"], types: [], noEmit: true };

export class Workbench {
  constructor(readonly root, readonly openOptions = {}) {}

  read(file) {
    return readFileSync(join(this.root, file), "utf8");
  }

  replace(file, before, after) {
    assert.ok(this.read(file).includes(before), `${file} lacks ${before}`);
    writeFileSync(join(this.root, file), this.read(file).replace(before, after));
  }

  async analysed(job) {
    const analysis = Analysis.open(this.root, this.openOptions);
    try {
      await analysis.refresh();
      return await job(analysis.report().findings, new FixContext(analysis));
    } finally {
      analysis.dispose();
    }
  }

  findings() {
    return this.analysed((findings) => findings.map(({ rule, member }) => `${rule} ${member}`));
  }

  /** The fixes of the findings on one member. */
  fixes(member) {
    return this.analysed(async (findings, context) => {
      const own = findings.filter((finding) => finding.member === member);
      assert.ok(own.length > 0, `${member} has no finding among: ${findings.map((finding) => finding.member)}`);
      return (await Promise.all(own.map((finding) => fixesFor(finding, context)))).flat();
    });
  }

  async offers(member, title) {
    return (await this.fixes(member)).some((fix) => title.test(fix.title));
  }

  /** Applies the fix, and checks that the code compiles and that the member has no finding left. */
  async fix(member, title, { standard = 17, leaves = [] } = {}) {
    const fixes = await this.fixes(member);
    const fix = fixes.find((candidate) => title.test(candidate.title));
    assert.ok(fix, `${title} is not among: ${fixes.map((candidate) => candidate.title).join("; ")}`);
    this.apply(fix);
    assert.equal(this.compilerErrors(standard), "");
    assert.deepEqual((await this.findings()).filter((finding) => finding.endsWith(` ${member}`)), leaves.map((rule) => `${rule} ${member}`));
  }

  async addContractTest(library, isCpp) {
    this.apply(await this.analysed((_, context) => contractTest(library, isCpp, context)));
    assert.equal(this.compilerErrors(), "");
  }

  breaksWithout(file, text, standard = 17) {
    const whole = this.read(file);
    this.replace(file, text, "");
    const errors = this.compilerErrors(standard);
    writeFileSync(join(this.root, file), whole);
    return errors !== "";
  }

  compilerErrors(standard = 17) {
    const sources = readdirSync(this.root, { recursive: true }).filter((file) => file.endsWith(".cpp"));
    if (sources.length > 0) {
      const { error, stderr } = spawnSync("g++", [`-std=c++${standard}`, "-fsyntax-only", "-Wall", "-pedantic", ...sources], { cwd: this.root, encoding: "utf8" });
      assert.ifError(error);
      return stderr;
    }
    const { fileNames, options } = ts.parseJsonConfigFileContent(JSON.parse(this.read("tsconfig.json")), ts.sys, this.root);
    return ts.getPreEmitDiagnostics(ts.createProgram(fileNames, { ...options, skipDefaultLibCheck: true }))
      .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`).join("\n");
  }

  private apply({ edits, creates }) {
    for (const file of new Set(edits.map((edit) => edit.file))) {
      writeFileSync(join(this.root, file), applySplices(this.read(file), edits.filter((edit) => edit.file === file)));
    }
    if (creates) writeFileSync(join(this.root, creates.file), creates.text);
  }
}

export function withFiles(files, job, compilerOptions = {}) {
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...compilerOptions } });
  return () => inFolder({ "tsconfig.json": tsconfig, ...files }, (root) => job(new Workbench(root)));
}

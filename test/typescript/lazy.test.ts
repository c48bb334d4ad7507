import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getLibFiles, ts } from "../../src/typescript/compiler";
import { bindSourceFile } from "../../src/typescript/internals";
import { parseLazily } from "../../src/typescript/lazy/declaration-file";
import { ROOT } from "../support/cli";

const ODD = `
/** interface Fake { in(): Comment } */
interface Box<Item> { Item: Item; close(): "}" | '{' | \`}\${string}\`; /* } */ self(): this } // {
interface Box<Item> { open(this: Box<Item>): void }
interface Box<Item> { far: import("./far").Far }
interface Twice { a(): void } interface Twice { a(n: number): void; b: { c: 1 } }
declare class Made<T extends { id: 1 }> extends Base<{ x: 1 }> implements Twice { constructor(); private p; #q; get g(): T; set g(value) }
declare class Counted { static count: number; size(): number }
interface Made<T> { mixed(): void }
declare var Made2: { new (): Made<{ id: 1 }>; prototype: Made<{ id: 1 }> };
declare var Mapped: { [K in "a"]: K };
declare namespace outer.inner { interface Deep { [key: string]: this } }
declare module "plugin" { export default class { run(): void } global { interface Twice { c(): void } } }
type Nested = \`\${\`\${{ a: "x" }["a"]}\`}\`;
interface After { last(): void }
`;

const parse = (text) => ts.createSourceFile("library.d.ts", text, { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });
const libraryText = (name) => getLibFiles().find(({ fileName }) => fileName === name).text;
const packageText = (path) => readFileSync(join(ROOT, "node_modules", path), "utf8");

/** A line for each node: its place, its parent, and what the binder made of it. */
function linesOf(source) {
  const lines = [];
  const visit = (node) => {
    const { symbol } = node;
    const bound = symbol && [symbol.escapedName.replace(/#\d+@/, ""), symbol.flags, symbol.parent?.escapedName, symbol.declarations?.map(({ pos }) => pos), symbol.members?.size];
    const hasThis = ts.isInterfaceDeclaration(node) && (node.flags & ts.NodeFlags.ContainsThis) !== 0;
    lines.push(JSON.stringify([ts.SyntaxKind[node.kind], node.pos, node.end, node.parent.kind, node.parent.pos, hasThis, bound]));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(source, visit);
  return lines;
}

describe("a declaration file that is parsed on demand", () => {
  for (const [name, text] of [
    ["odd declarations", () => ODD],
    ["lib.es5", () => libraryText("lib.es5.d.ts")],
    ["lib.dom", () => libraryText("lib.dom.d.ts")],
    ["Node's streams", () => packageText("@types/node/stream.d.ts")],
    ["React", () => packageText("@types/react/index.d.ts")],
    ["the editor's API", () => packageText("@types/vscode/index.d.ts")],
  ]) {
    it(`has the nodes and symbols of a whole parse: ${name}`, () => {
      const whole = parse(text());
      bindSourceFile(whole);
      const [lazy, wanted] = [linesOf(parseLazily(text(), parse)), linesOf(whole)];
      const first = wanted.findIndex((line, index) => line !== lazy[index]);
      assert.deepEqual([lazy[first], lazy.length], [wanted[first], wanted.length]);
    });
  }

  it("parses a type's members when they are first asked for, and no others", () => {
    const parsed = [];
    const source = parseLazily("interface A { first(): void }\ninterface B { second(): void }", (text) => (parsed.push(text), parse(text)));
    assert.doesNotMatch(parsed.join(), /first|second/);
    assert.ok(source.statements[1].symbol.members.has("second"));
    assert.deepEqual(parsed.join().match(/first|second/g), ["second"]);
  });
});

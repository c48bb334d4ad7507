// The other tests run the source on the compiler as it ships. The bundle has it trimmed, with shortcuts, and inlined.
import assert from "node:assert/strict";
import { analyze } from "../../src/api/api.bundle";
import { casesIn } from "../support/check-cases";
import { cli } from "../support/cli";
import { under } from "../support/programs";
import { inFolder } from "../support/scan";

const SHORTCUTS = {
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es2022"], "types": [] } }',
  "types.d.ts": '/* import("./absent") */ type Maker = typeof import /* far */ ("./jobs").make;\ndeclare const maker: Maker;\n',
  "jobs.ts": `export class Größe2_x { stepÄ() {} onIdle() {} }
export class Pair { left() {} } export class Single { left() {} }
export function make() { return /* a line ends
  here, so this is no value */ new Pair(); }
interface Makers { pair: Pair; single: Single }
declare function take<K extends keyof Makers>(value: Makers[K], key: K): Makers[K];
type Of<T extends unknown[]> = T["length"] extends 2 ? Pair : Single;
declare function of<T extends unknown[]>(...values: T): Of<T>;
function each<T extends { onIdle(): void }>(items: T[], visit: (item: T) => void) { items.forEach(visit); items[0].onIdle(); }
each([new Größe2_x()], (item) => item.step\\u00c4());
take(new Pair(), "pair").left();
of(1, 2).left(); /**/ of(1).left(); /*/ maker().left(); */
`,
  "checker.ts": `export class Cat { kind = "cat" as const; speak() {} } export class Dog { kind = "dog" as const; speak() {} }
declare const both: (Cat & Dog) | Dog;
both.speak();
interface Base { step(): void } interface Middle extends Base {}
export class Heir implements Middle { step() {} } export class Near { step() {} } export class Far { step() {} }
declare function choose(base: Base): Near;
declare function choose(other: object): Far;
choose(new Heir()).step();
export class Awaited1 { done() {} }
(await Promise.resolve(new Awaited1())).done();
export class Shifted { go() {} } export class Inner { go() {} } export class Outer { go() {} }
declare function made<T>(): T;
made<<U>(item: U) => Shifted>()(1).go();
const named = new Outer();
export function shadow(named: Inner) { if (named) return [(named).go()]; }
`,
  "open.ts": "export class Open { left() {} }\n/* never\n closed",
};

/** Each case in a folder of its own. */
const workspaceOf = (...names) => Object.assign({}, ...names.flatMap(casesIn).map(({ files }, index) => under(`case${index}`, files)));

describe("the built command line gives what the source gives", () => {
  for (const [name, files] of [
    ["on code that takes the compiler's shortcuts", SHORTCUTS],
    ["on the TypeScript cases", workspaceOf("typescript.cases", "typescript-flow.cases", "typescript-idioms.cases")],
    ["on code with errors, which it does not word", workspaceOf("typescript-unchecked.cases", "typescript-packages.cases", "typescript-borrowing.cases")],
    ["on the frameworks' cases", workspaceOf("frameworks.cases", "frameworks-classes.cases")],
    ["on the C++ cases, which are enough for a second thread", workspaceOf("cpp.cases", "cpp-binding.cases", "cpp-resolving.cases")],
  ]) {
    it(name, () => inFolder(files, async (root) => {
      const built = JSON.parse(cli(root, ["scan", "--format", "json", "--no-cache"]).stdout);
      const { members, findings, skipped } = JSON.parse(JSON.stringify(await analyze(root, { cache: false })));
      assert.ok(members.some(({ status }) => status === "callback"));
      assert.deepEqual([built.members, built.findings, built.skipped], [members, findings, skipped]);
    })).timeout(180_000);
  }
});

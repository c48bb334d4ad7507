// Programs whose answers are known. A scene is an object that goes by some way to a library, which calls its hook.
// Each piece is written in TypeScript; for JavaScript the compiler strips the types.
import fc from "fast-check";
import ts from "typescript";

const body = (name, { id }) => `{ ran("${id}.${name}"); }`;
const methods = (s) => `${s.hook}() ${body("hook", s)}\n  ${s.spare}() ${body("spare", s)}`;
const entries = (s) => `${s.hook}() ${body("hook", s)},\n  ${s.spare}() ${body("spare", s)}`;

/** Each gives a declaration, and an expression for the object. */
const OBJECTS = {
  instance: (s) => [`export class ${s.Own} {\n  ${methods(s)}\n}`, `new ${s.Own}()`],
  inherited: (s) => [`class ${s.Base} {\n  ${methods(s)}\n}\nexport class ${s.Own} extends ${s.Base} {}`, `new ${s.Own}()`],
  overriding: (s) => [`class ${s.Base} { ${s.hook}() {} }\nexport class ${s.Own} extends ${s.Base} {\n  override ${methods(s)}\n}`, `new ${s.Own}()`],
  arrows: (s) => [`export class ${s.Own} {\n  ${s.hook} = () => ${body("hook", s)};\n  ${s.spare} = () => ${body("spare", s)};\n}`, `new ${s.Own}()`],
  statics: (s) => [`export class ${s.Own} {\n  static ${s.hook}() ${body("hook", s)}\n  static ${s.spare}() ${body("spare", s)}\n}`, s.Own],
  literal: (s) => [`export const ${s.Own} = {\n  ${entries(s)}\n};`, s.Own],
  factory: (s) => [`export function ${s.Own}() { return {\n  ${entries(s)}\n}; }`, `${s.Own}()`],
  generic: (s) => [`export class ${s.Own}<V> {\n  constructor(readonly held: V) {}\n  ${methods(s)}\n}`, `new ${s.Own}(1)`],
  mixin: (s) => [`const ${s.Base} = <B extends new (...rest: any[]) => object>(base: B) => class extends base {\n  ${methods(s)}\n};\nexport class ${s.Own} extends ${s.Base}(class {}) {}`, `new ${s.Own}()`],
  frozen: (s) => [`export const ${s.Own} = Object.freeze({\n  ${entries(s)}\n});`, s.Own],
};

/** Each gives statements, and an expression for the same object. `C` is the contract and `n` a fresh name. */
const WAYS = {
  variable: (value, n) => [`const ${n} = ${value};`, n],
  typed: (value, n, C) => [`const ${n}: ${C} = ${value};`, n],
  assigned: (value, n, C) => [`let ${n}: ${C} | undefined;\n${n} = ${value};`, n],
  array: (value, n) => [`const ${n} = [${value}];`, `${n}[0]!`],
  pushed: (value, n, C) => [`const ${n}: ${C}[] = [];\n${n}.push(${value});`, `${n}.pop()!`],
  mapped: (value, n) => [`const ${n} = [1].map(() => (${value}));`, `${n}.find((item) => item)!`],
  map: (value, n, C) => [`const ${n} = new Map<string, ${C}>([["a", ${value}]]);`, `${n}.get("a")!`],
  table: (value, n, C) => [`const ${n}: Record<string, ${C}> = { a: ${value} };`, `${n}[String("a")]!`],
  values: (value, n) => [`const ${n} = { a: ${value} };`, `Object.values(${n})[0]!`],
  keyed: (value, n) => [`const ${n} = { a: [${value}] };\nconst ${n}Key = String("a") as "a";`, `${n}[${n}Key][0]!`],
  nested: (value, n, C) => [`const ${n}: { a: { b: ${C}[] } } = { a: { b: [${value}] } };`, `${n}.a.b[0]!`],
  destructured: (value, n) => [`const { a: [${n}] } = { a: [${value}] as const };`, n],
  spread: (value, n) => [`const ${n} = { ...{ a: ${value} } };`, `${n}.a`],
  identity: (value, n) => [`const ${n} = <V,>(item: V): V => item;`, `${n}(${value})`],
  widened: (value, n, C) => [`function ${n}(item: ${C}) { return item; }`, `${n}(${value})`],
  defaulted: (value, n, C) => [`function ${n}(item: ${C} = ${value}) { return item; }`, `${n}()`],
  rest: (value, n, C) => [`function ${n}(...items: ${C}[]) { return items[0]!; }`, `${n}(${value})`],
  overloaded: (value, n, C) => [`function ${n}(item: number): number;\nfunction ${n}(item: ${C}): ${C};\nfunction ${n}(item: unknown) { return item; }`, `${n}(${value})`],
  thunk: (value, n, C) => [`const ${n} = (make: () => ${C}) => make();`, `${n}(() => (${value}))`],
  yielded: (value, n, C) => [`function* ${n}(): Generator<${C}> { yield ${value}; }`, `[...${n}()][0]!`],
  boxed: (value, n) => [`class ${n}<V> { constructor(private item: V) {} get open() { return this.item; } }`, `new ${n}(${value}).open`],
  field: (value, n, C) => [`class ${n} { item: ${C} = ${value}; }`, `new ${n}().item`],
  chosen: (value, n, C) => [`const ${n}Other: ${C} | null = [null][0] ?? null;\nconst ${n} = ${n}Other ?? ${value};`, n],
  cast: (value, n, C) => [`const ${n} = ${value} as unknown;`, `(${n} as ${C})`],
  erased: (value, n, C) => [`const ${n}: any = {};\n${n}.held = ${value};`, `(${n}.held as ${C})`],
  explicit: (value, n, C) => [`const ${n} = Object.seal<${C}>(${value});`, n],
  thrown: (value, n, C) => [`function ${n}() { try { throw ${value}; } catch (error) { return error as ${C}; } }`, `${n}()`],
  guarded: (value, n, C, s) => [`const ${n}Is = (item: unknown): item is ${C} => "${s.hook}" in Object(item);\nfunction ${n}(item: unknown) { if (${n}Is(item)) return item; throw new Error(); }`, `${n}(${value})`],
};

/** Each gives the library, and its use on a value. */
const LIBRARIES = {
  generic: (s) => [`export function ${s.lib}<T extends ${s.Contract}>(item: T) { item.${s.hook}(); }`, (value) => `${s.lib}(${value});`],
  holder: (s) => [`export class ${s.lib}<T extends ${s.Contract}> { constructor(private item: T) {} go() { this.item.${s.hook}(); } }`, (value) => `new ${s.lib}(${value}).go();`],
  forwarding: (s) => [`const inner = <U extends { ${s.hook}(): void }>(item: U) => item.${s.hook}();\nexport function ${s.lib}<T extends ${s.Contract}>(item: T) { inner(item); }`, (value) => `${s.lib}(${value});`],
  structural: (s) => [`export function ${s.lib}(item: ${s.Contract}) { item.${s.hook}(); }`, (value) => `${s.lib}(${value});`],
  optional: (s) => [`export function ${s.lib}(item: Partial<${s.Contract}>) { item.${s.hook}?.(); }`, (value) => `${s.lib}(${value});`],
  options: (s) => [`export function ${s.lib}({ items }: { items: ${s.Contract}[] }) { items.forEach((item) => item.${s.hook}()); }`, (value) => `${s.lib}({ items: [${value}] });`],
  registry: (s) => [`const all = new Set<${s.Contract}>();\nexport const ${s.lib} = { add(item: ${s.Contract}) { all.add(item); }, go() { for (const item of all) item.${s.hook}(); } };`, (value) => `${s.lib}.add(${value});\n${s.lib}.go();`],
  picked: (s) => [`export function ${s.lib}({ ${s.hook} }: ${s.Contract}) { ${s.hook}(); }`, (value) => `${s.lib}(${value});`],
  untyped: (s) => [`export function ${s.lib}(item: any) { item.${s.hook}(); }`, (value) => `${s.lib}(${value});`],
  keyed: (s) => [`export function ${s.lib}<K extends string>(item: Record<K, () => void>, key: K) { item[key](); }`, (value) => `${s.lib}(${value}, "${s.hook}");`],
  named: (s) => [`export function ${s.lib}(item: any, key: string) { item[key](); }`, (value) => `${s.lib}(${value}, "${s.hook}");`],
  computed: (s) => [`export function ${s.lib}(item: any, key: string[]) { item[key.join("")](); }`, (value) => `${s.lib}(${value}, [..."${s.hook[0]}", "${s.hook.slice(1)}"]);`],
  typedKey: (s) => [`export function ${s.lib}(item: ${s.Contract}, keys: (keyof ${s.Contract})[]) { for (const key of keys) item[key](); }`, (value) => `${s.lib}(${value}, ["${s.hook}"]);`],
  callback: (s) => [`export function ${s.lib}<V>(item: V, visit: (item: V) => void) { visit(item); }`, (value) => `${s.lib}(${value}, (item: ${s.Contract}) => item.${s.hook}());`],
  wrapper: (s) => [`export const ${s.lib} = <V,>(item: V) => ({ visit(call: (item: V) => void) { call(item); } });`, (value) => `${s.lib}(${value}).visit((item) => item.${s.hook}());`],
  reference: (s) => [`export function ${s.lib}(call: () => void) { call(); }`, (value) => `${s.lib}(${value}.${s.hook});`],
};

const pick = (table) => fc.constantFrom(...Object.keys(table));

/** Scenes share a few hook names, so that a name alone proves nothing. */
export const scenes = (count) => fc.array(
  fc.record({ object: pick(OBJECTS), ways: fc.array(pick(WAYS), { maxLength: 3 }), library: pick(LIBRARIES), hook: fc.nat(3) }),
  { minLength: 1, maxLength: count, size: "max" },
);

/** `name` spells each identifier, and `file` each file. */
export function write(plan, { name, file, isTyped }) {
  const files = {};
  plan.forEach((scene, id) => {
    const s = { id, hook: name("hook", scene.hook), ...Object.fromEntries(["spare", "Own", "Base", "Contract", "lib"].map((word) => [word, name(word, id)])) };
    const [library, use] = LIBRARIES[scene.library](s);
    const [declaration, made] = OBJECTS[scene.object](s);
    const [libraryFile, objectFile, mainFile] = [0, 1, 2].map((part) => file(3 * id + part));
    const statements = [];
    const value = scene.ways.reduce((before, way, step) => {
      const [statement, after] = WAYS[way](before, name("step", step), s.Contract, s);
      statements.push(statement);
      return after;
    }, made);
    files[libraryFile] = `export interface ${s.Contract} { ${s.hook}(): void }\n${library}\n`;
    files[objectFile] = `declare const ran: (id: string) => void;\n${declaration}\n`;
    files[mainFile] = [`import { type ${s.Contract}, ${s.lib} } from "./${libraryFile}";`, `import { ${s.Own} } from "./${objectFile}";`, ...statements, use(value), ""].join("\n");
  });
  return Object.fromEntries(Object.entries(files).map(([base, text]) => (isTyped ? [`${base}.ts`, text] : [`${base}.js`, compile(text, ts.ModuleKind.ESNext)])));
}

/** The ids of the members that run. */
export function run(files) {
  const ran = new Set();
  const loaded = new Map();
  const load = (specifier) => {
    const base = specifier.replace(/^\.\/|\.[jt]s$/g, "");
    if (!loaded.has(base)) {
      loaded.set(base, {});
      new Function("exports", "require", "ran", compile(files[`${base}.ts`] ?? files[`${base}.js`], ts.ModuleKind.CommonJS))(loaded.get(base), load, (id) => ran.add(id));
    }
    return loaded.get(base);
  };
  Object.keys(files).forEach(load);
  return ran;
}

function compile(text, module) {
  return ts.transpileModule(text, { compilerOptions: { module, target: ts.ScriptTarget.ES2022 } }).outputText;
}

// A scan is over before V8 inlines anything, and a test such as `isIdentifier(node)` is the commonest call of all.

/** By name, the functions of the compiler that only compare a node's kind with a number. */
export function kindTestsIn(compiler) {
  const tests = new Map(Array.from(compiler.matchAll(/^function (is\w+)\((\w+)\) \{\n {2}return \2\.kind === (\d+) \/\* \w+ \*\/;\n\}/gm), ([, name, , kind]) => [name, kind]));
  if (!tests.has("isIdentifier")) throw new Error("the compiler's tests of a node's kind are no longer written as the build expects");
  return tests;
}

/** `isIdentifier(node.name)` becomes `(node.name.kind === 80)`. The code calls the tests with `qualifier` before their names. */
export function withKindTestsInline(code, tests, qualifier = "") {
  const call = new RegExp(String.raw`(?<!function |[.\w])${qualifier.replace(".", "\\.")}(is\w+)\(([\w.]+)\)(?! \{)`, "g");
  return code.replace(call, (whole, name, node) => (tests.has(name) ? `(${node}.kind === ${tests.get(name)})` : whole));
}

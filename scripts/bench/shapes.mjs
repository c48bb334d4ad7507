// Programs of any number of classes that all have the same member names, which is the worst case for an index by name.
// `library` is one file for all, or makes it for a size; `head` starts each other file, and `part` is one class with its use.

const tsLibrary = (name) => `export class ${name}<T extends { step(): void }> { constructor(private part: T) {} run() { this.part.step(); } }\n`;
const tsPart = (name, library) => `export class ${name} { step() {} onIdle() {} }\nnew ${library}(new ${name}()).run();\n`;
const cppLibrary = (name) => `template <class T> struct ${name} { T part; void run() { part.step(); } };\n`;
const cppPart = (name, library) => `struct ${name} { void step() {} void onIdle() {} };\nvoid use${name}() { ${library}<${name}>().run(); }\n`;
const include = () => '#include "library.h"\n';

export const SHAPES = {
  "TypeScript, one library": {
    extension: "ts",
    library: tsLibrary("Library"),
    head: () => 'import { Library } from "./library";\n',
    part: (name) => tsPart(name, "Library"),
  },
  "TypeScript, a library a file": {
    extension: "ts",
    head: (file) => tsLibrary(`Library${file}`),
    part: (name, file) => tsPart(name, `Library${file}`),
  },
  "TypeScript, one base class that is handed on everywhere": {
    extension: "ts",
    library: "export class Base { step() {} }\nexport function run<T extends { step(): void }>(part: T) { part.step(); }\n",
    head: () => 'import { Base, run } from "./library";\n',
    part: (name) => `export class ${name} extends Base { onIdle() {} }\nfunction use${name}(part: Base) { run(part); }\nuse${name}(new ${name}());\n`,
  },
  "JavaScript, one untyped list with computed calls": {
    extension: "js",
    library: "export const parts = [];\n",
    head: () => 'import { parts } from "./library.js";\n',
    part: (name) => `export class ${name} { step() {} onIdle() {} }\nparts.push(new ${name}());\nexport function call${name}(key) { parts[0][key](); }\n`,
  },
  "JavaScript, one table with five strings a class": {
    extension: "js",
    library: (size) => `export const words = {\n${Array.from({ length: size * 5 }, (_, index) => `  word${index}: "",\n`).join("")}};\n`,
    head: () => 'import { words } from "./library.js";\n',
    part: (name) => `export class ${name} { step(key) { return words[key]; } onIdle() {} }\n`,
  },
  "C++, one library": {
    extension: "cpp",
    library: cppLibrary("Library"),
    head: include,
    part: (name) => cppPart(name, "Library"),
  },
  "C++, a library a file": {
    extension: "cpp",
    head: (file) => cppLibrary(`Library${file}`),
    part: (name, file) => cppPart(name, `Library${file}`),
  },
  "C++, an overload for each class": {
    extension: "cpp",
    library: "template <class T> void run(T& part) { visit(part); }\n",
    head: include,
    part: (name) => `struct ${name} { void step() {} void onIdle() {} };\nvoid visit(${name}& part) { part.step(); }\nvoid use${name}() { ${name} part; run(part); }\n`,
  },
};

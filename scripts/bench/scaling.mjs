// Ten times the input may take at most twelve times the time and the memory.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { medianOf, printTable, timeScan, WORK } from "./measure.mjs";

const SIZES = [1000, 10_000];
const CEILING = 12;
const CLASSES_A_FILE = 10;

const LANGUAGES = {
  TypeScript: {
    extension: "ts",
    library: (name) => `export class ${name}<T extends { step(): void }> { constructor(private part: T) {} run() { this.part.step(); } }\n`,
    libraryFile: "library.ts",
    use: (name) => `import { ${name} } from "./library";\n`,
    part: (name, library) => `export class ${name} { step() {} onIdle() {} }\nnew ${library}(new ${name}()).run();\n`,
  },
  "C++": {
    extension: "cpp",
    library: (name) => `template <class T> struct ${name} { T part; void run() { part.step(); } };\n`,
    libraryFile: "library.h",
    use: () => '#include "library.h"\n',
    part: (name, library) => `struct ${name} { void step() {} void onIdle() {} };\nvoid use${name}() { ${library}<${name}>().run(); }\n`,
  },
};

/** In both shapes every class has the same member names, which is the worst case for an index by name. */
const SHAPES = { "one library": true, "a library a file": false };

export function checkScaling(runs) {
  const rows = Object.entries(LANGUAGES).flatMap(([language, writer]) => Object.entries(SHAPES).map(([shape, isShared]) => {
    const [small, large] = SIZES.map((size) => {
      const folder = generate(writer, isShared, size);
      return medianOf(runs, () => timeScan(folder, "--no-cache"));
    });
    return { label: `${language}, ${shape}`, small, large };
  }));
  const growth = ({ small, large }, key) => large[key] / small[key];
  const cells = (row, key, digits) => [`${row.small[key].toFixed(digits)} to ${row.large[key].toFixed(digits)}`, `${growth(row, key).toFixed(1)}x`];
  printTable([`${SIZES.join(" to ")} classes`, "seconds", "growth", "peak MB", "growth"], rows.map((row) => [row.label, ...cells(row, "seconds", 1), ...cells(row, "megabytes", 0)]));
  const steep = rows.filter((row) => Math.max(growth(row, "seconds"), growth(row, "megabytes")) > CEILING);
  console.log(steep.length === 0 ? `\nNone grows more than ${CEILING}x.` : `\nOver ${CEILING}x: ${steep.map(({ label }) => label).join("; ")}.`);
  return steep.length === 0;
}

function generate({ extension, library, libraryFile, use, part }, isShared, size) {
  const folder = join(WORK, "scaling");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  if (isShared) writeFileSync(join(folder, libraryFile), library("Library"));
  for (let file = 0; file < size / CLASSES_A_FILE; file++) {
    const name = isShared ? "Library" : `Library${file}`;
    const parts = Array.from({ length: CLASSES_A_FILE }, (_, index) => part(`Part${file}x${index}`, name));
    writeFileSync(join(folder, `part${file}.${extension}`), [isShared ? use(name) : library(name), ...parts].join(""));
  }
  return folder;
}

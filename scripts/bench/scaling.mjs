// Ten times the input may take at most twelve times the time and the memory.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { medianOf, printTable, timeScan, WORK } from "./measure.mjs";
import { SHAPES } from "./shapes.mjs";

const SIZES = [1000, 10_000];
const CEILING = 12;
const CLASSES_A_FILE = 10;

export function checkScaling(runs) {
  const rows = Object.entries(SHAPES).map(([label, shape]) => {
    const [small, large] = SIZES.map((size) => {
      const folder = generate(shape, size);
      return medianOf(runs, () => timeScan(folder, "--no-cache"));
    });
    return { label, small, large };
  });
  const growth = ({ small, large }, key) => large[key] / small[key];
  const cells = (row, key, digits) => [`${row.small[key].toFixed(digits)} to ${row.large[key].toFixed(digits)}`, `${growth(row, key).toFixed(1)}x`];
  printTable([`${SIZES.join(" to ")} classes`, "seconds", "growth", "peak MB", "growth"], rows.map((row) => [row.label, ...cells(row, "seconds", 1), ...cells(row, "megabytes", 0)]));
  const steep = rows.filter((row) => Math.max(growth(row, "seconds"), growth(row, "megabytes")) > CEILING);
  console.log(steep.length === 0 ? `\nNone grows more than ${CEILING}x.` : `\nOver ${CEILING}x: ${steep.map(({ label }) => label).join("; ")}.`);
  return steep.length === 0;
}

function generate({ extension, library, head, part }, size) {
  const folder = join(WORK, "scaling");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  if (library) writeFileSync(join(folder, `library.${extension === "cpp" ? "h" : extension}`), typeof library === "function" ? library(size) : library);
  for (let file = 0; file < size / CLASSES_A_FILE; file++) {
    const parts = Array.from({ length: CLASSES_A_FILE }, (_, index) => part(`Part${file}x${index}`, file));
    writeFileSync(join(folder, `part${file}.${extension}`), [head(file), ...parts].join(""));
  }
  return folder;
}

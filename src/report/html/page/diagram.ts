import type { PageRow } from "../page-data";
import { svg } from "./dom";

const MAX_NODES = 12;
const MAX_LABEL = 24;
const CHAR_WIDTH = 7.3;
const BOX_HEIGHT = 22;
const ROW_HEIGHT = 30;
const GAP = 36;
const TOP = 20;

interface Box {
  x: number;
  y: number;
  width: number;
  label: string;
}

/** Library -> hooks -> classes. `chosen` is drawn first where not all fit, and its path stands out. */
export function diagram(library: string, rows: readonly PageRow[], chosen: PageRow | undefined): SVGElement {
  const names = [[library], namesOf(rows, "hook", chosen), namesOf(rows, "owner", chosen)];
  const height = Math.min(MAX_NODES, Math.max(...names.map(({ length }) => length))) * ROW_HEIGHT;
  let x = 1;
  const columns = names.map((column) => {
    const boxes = layOut(column, x, height);
    x += [...boxes.values()][0]!.width + GAP;
    return (name: string): Box => boxes.get(name) ?? [...boxes.values()].at(-1)!;
  });

  const edges = new Map<string, boolean>();
  const boxes = new Map<Box, boolean>();
  for (const row of rows) {
    const path = [library, row.hook, row.owner].map((name, column) => columns[column]!(name));
    for (const box of path) boxes.set(box, boxes.get(box) || row === chosen);
    for (const line of [curve(path[0]!, path[1]!), curve(path[1]!, path[2]!)]) edges.set(line, edges.get(line) || row === chosen);
  }

  const width = Math.ceil(x - GAP + 1);
  const description = `${library} calls ${names[1]!.slice(0, MAX_NODES).join(", ")} on ${names[2]!.slice(0, MAX_NODES).join(", ")}`;
  return svg("svg", { class: "diagram", role: "img", "aria-label": description, width, viewBox: `0 0 ${width} ${height + TOP}` },
    ...["Library", "Hooks", "Classes"].map((title, column) => svg("text", { class: "caption", x: columns[column]!("").x, y: 11 }, title)),
    ...[...edges].sort(([, a], [, b]) => Number(a) - Number(b)).map(([d, isChosen]) => svg("path", { class: isChosen ? "edge chosen" : "edge", d })),
    ...[...boxes].map(([box, isChosen]) => drawBox(box, isChosen)));
}

function namesOf(rows: readonly PageRow[], key: "hook" | "owner", chosen: PageRow | undefined): string[] {
  const names = [...new Set(rows.map((row) => row[key]))].sort();
  const isCutOff = chosen && names.length > MAX_NODES && names.indexOf(chosen[key]) >= MAX_NODES - 1;
  return isCutOff ? [chosen[key], ...names.filter((name) => name !== chosen[key])] : names;
}

/** Where not all names fit, the last box stands for the rest. */
function layOut(names: string[], x: number, height: number): Map<string, Box> {
  const labels = names.length > MAX_NODES ? [...names.slice(0, MAX_NODES - 1), `${names.length - MAX_NODES + 1} more`] : names;
  const width = Math.max(6, ...labels.map(({ length }) => Math.min(length, MAX_LABEL))) * CHAR_WIDTH + 16;
  const top = TOP + (height - labels.length * ROW_HEIGHT) / 2;
  return new Map(labels.map((label, index) => [label, { x, y: top + index * ROW_HEIGHT, width, label }]));
}

function curve(from: Box, to: Box): string {
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + BOX_HEIGHT / 2, to.x, to.y + BOX_HEIGHT / 2];
  return `M${x1} ${y1}C${x1 + GAP / 2} ${y1} ${x2 - GAP / 2} ${y2} ${x2} ${y2}m-4 -3l4 3l-4 3`;
}

function drawBox({ x, y, width, label }: Box, isChosen: boolean): SVGElement {
  return svg("g", { class: isChosen ? "box chosen" : "box" },
    svg("title", {}, label),
    svg("rect", { x, y, width, height: BOX_HEIGHT, rx: 4 }),
    svg("text", { x: x + 8, y: y + 15 }, label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL - 1)}…` : label));
}

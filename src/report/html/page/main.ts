// The report page. In the editor it gets its data in messages; in the HTML file the data is embedded.
import { count } from "../../wording";
import { type MessageFromPage, type MessageToPage, type PageData, type PagePlace, ROW_STATUSES } from "../page-data";
import { details } from "./details";
import { element } from "./dom";
import { type Entry, matchingRows, STATUS_LABELS, toEntries, type ViewState } from "./entries";
import { List } from "./list";
import { toolbar } from "./toolbar";

interface Editor {
  postMessage(message: MessageFromPage): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
}
declare const acquireVsCodeApi: (() => Editor) | undefined;

const MAX_NOTICES = 200;

const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : undefined;
const open = editor && ((place: PagePlace): void => editor.postMessage({ type: "open", place }));
let state: ViewState = editor?.getState() ?? { text: "", status: "all", groupBy: "library", collapsed: [] };
let data: PageData = { title: "", files: [], fileCount: 0, rows: [], notices: [] };
let hasData = false;

const summary = element("p", { class: "summary", role: "status" }, "Indexing the workspace…");
const notices = element("details", { class: "notices", hidden: "" });
const pane = element("section", { class: "details", "aria-label": "Details" });
const list = new List({
  render,
  selected: (entry) => pane.replaceChildren(...(entry ? details(data, entry, open) : [element("p", { class: "muted" }, whyEmpty())])),
  opened: ({ row }) => row && open?.(row.at),
  toggled: ({ key, isCollapsed }) => change({ collapsed: isCollapsed ? state.collapsed.filter((other) => other !== key) : [...state.collapsed, key] }),
});

function render({ group, row }: Entry): Node[] {
  if (!row) {
    return [element("span", { class: "twistie" }), element("span", { class: "name" }, group.title), element("span", { class: "count" }, String(group.rows.length))];
  }
  const file = data.files[row.at.file]!;
  const registeredFor = row.registrations.filter(({ library }) => library === (group.library ?? library)).map((registration) => registration.for);
  return [
    element("span", { class: `status ${row.status}` }, STATUS_LABELS[row.status]),
    element("span", { class: "name", title: row.name }, row.name),
    element("span", { class: "for muted" }, [...new Set(registeredFor)].filter((name) => name !== group.title).join(", ")),
    element("span", { class: "where muted", title: file }, element("bdi", {}, `${file.slice(file.lastIndexOf("/") + 1)}:${row.at.line}`)),
  ];
}

function whyEmpty(): string {
  if (data.rows.length > 0) return "Nothing matches the filter.";
  return data.fileCount > 0 ? "No callbacks were found." : "No source files were found.";
}

function change(changes: Partial<ViewState>): void {
  state = { ...state, ...changes };
  editor?.setState(state);
  if (hasData) draw();
  if (!changes.collapsed) list.select(0);
}

function draw(): void {
  const rows = matchingRows(data, state);
  const problems = ROW_STATUSES.slice(0, ROW_STATUSES.indexOf("callback")).flatMap((status) => {
    const amount = data.rows.filter((row) => row.status === status).length;
    return amount > 0 ? [`${amount.toLocaleString("en")} ${status}`] : [];
  });
  const shown = rows.length < data.rows.length ? `${rows.length.toLocaleString("en")} of ` : "";
  summary.textContent = [`${shown}${count(data.rows.length, "callback")} in ${count(data.fileCount, "file")}`, ...problems].join(" · ");
  list.show(toEntries(data, rows, state));
}

function receive(message: MessageToPage): void {
  if (message.type === "failure") {
    summary.textContent = message.message;
    return;
  }
  data = message.data;
  hasData = true;
  notices.hidden = data.notices.length === 0;
  notices.replaceChildren(
    element("summary", {}, count(data.notices.length, "notice")),
    element("ul", {}, ...data.notices.slice(0, MAX_NOTICES).map((notice) => element("li", {}, notice))));
  draw();
}

function leftFilter(): void {
  list.node.focus();
  list.select(1);
}

document.body.append(
  element("header", {},
    ...(editor ? [] : [element("h1", {}, document.title)]),
    toolbar(state, { changed: change, leftFilter, exported: editor && (() => editor.postMessage({ type: "export" })) }),
    summary,
    notices),
  element("main", {}, list.node, pane));

if (editor) {
  window.addEventListener("message", (event: MessageEvent<MessageToPage>) => receive(event.data));
  editor.postMessage({ type: "ready" });
} else {
  document.documentElement.classList.add("standalone");
  receive({ type: "data", data: JSON.parse(document.getElementById("data")!.textContent) as PageData });
}

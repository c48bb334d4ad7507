import { ROW_STATUSES } from "../page-data";
import { element } from "./dom";
import { STATUS_LABELS, type ViewState } from "./entries";

export interface ToolbarHandlers {
  changed(change: Partial<ViewState>): void;
  /** The user wants to go on from the filter to the list. */
  leftFilter(): void;
  exported?: () => void;
}

export function toolbar(state: ViewState, { changed, leftFilter, exported }: ToolbarHandlers): HTMLElement {
  const filter = element("input", { type: "search", placeholder: "Filter by member, library or file", "aria-label": "Filter", value: state.text });
  filter.addEventListener("input", () => changed({ text: filter.value }));
  filter.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    leftFilter();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === filter) return;
    event.preventDefault();
    filter.select();
  });

  const statuses = ROW_STATUSES.map((status): [ViewState["status"], string] => [status, STATUS_LABELS[status]]);
  const bar = element("div", { class: "toolbar" },
    filter,
    choice("Status", [["all", "Any status"], ...statuses], state.status, (status) => changed({ status })),
    choice("Grouping", [["library", "By library"], ["file", "By file"]], state.groupBy, (groupBy) => changed({ groupBy })));
  if (exported) bar.appendChild(element("button", { title: "Save this report as one HTML file" }, "Export…")).addEventListener("click", exported);
  return bar;
}

function choice<Value extends string>(label: string, options: [Value, string][], chosen: Value, changed: (value: Value) => void): HTMLElement {
  const select = element("select", { "aria-label": label }, ...options.map(([value, text]) => element("option", { value }, text)));
  select.value = chosen;
  select.addEventListener("change", () => changed(select.value as Value));
  return select;
}

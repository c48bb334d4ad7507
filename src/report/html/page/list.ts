import { element } from "./dom";
import type { Entry } from "./entries";

/** As in page.css. */
const ROW_HEIGHT = 24;
const OVERSCAN = 10;

export interface ListHandlers {
  render(entry: Entry): Node[];
  selected(entry: Entry | undefined): void;
  /** A click or Enter on a row. */
  opened(entry: Entry): void;
  toggled(entry: Entry): void;
}

/** A tree of groups and rows that draws only what is in view, so that its length costs nothing. */
export class List {
  readonly node = element("div", { class: "list", role: "tree", tabindex: 0, "aria-label": "Callbacks" });
  private readonly canvas = element("div", { class: "canvas", role: "none" });
  private entries: Entry[] = [];
  private active = 0;

  constructor(private readonly handlers: ListHandlers) {
    this.node.append(this.canvas);
    this.node.addEventListener("scroll", () => this.draw());
    this.node.addEventListener("keydown", (event) => this.onKey(event));
    this.node.addEventListener("click", (event) => this.onClick(event));
    new ResizeObserver(() => this.draw()).observe(this.node);
  }

  /** The selection stays on its entry if that is still there. */
  show(entries: Entry[]): void {
    const current = this.entries[this.active]?.key;
    const kept = entries[this.active]?.key === current ? this.active : entries.findIndex(({ key }) => key === current);
    this.entries = entries;
    this.active = current === undefined ? 0 : Math.max(kept, 0);
    this.canvas.style.height = `${entries.length * ROW_HEIGHT}px`;
    this.draw();
    this.handlers.selected(entries[this.active]);
  }

  select(index: number): void {
    this.active = Math.max(0, Math.min(index, this.entries.length - 1));
    const top = this.active * ROW_HEIGHT;
    this.node.scrollTop = Math.min(top, Math.max(this.node.scrollTop, top + ROW_HEIGHT - this.node.clientHeight));
    this.draw();
    this.handlers.selected(this.entries[this.active]);
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.node.scrollTop / ROW_HEIGHT) - OVERSCAN);
    const length = Math.ceil(this.node.clientHeight / ROW_HEIGHT) + 2 * OVERSCAN;
    this.canvas.replaceChildren(...this.entries.slice(first, first + length).map((entry, offset) => this.item(entry, first + offset)));
    this.node.setAttribute("aria-activedescendant", `entry-${this.active}`);
  }

  private item(entry: Entry, index: number): HTMLElement {
    const item = element("div", {
      id: `entry-${index}`,
      class: entry.row ? "entry row" : "entry group",
      role: "treeitem",
      "data-index": index,
      "aria-level": entry.row ? 2 : 1,
      "aria-selected": String(index === this.active),
      ...(entry.row ? {} : { "aria-expanded": String(!entry.isCollapsed) }),
    }, ...this.handlers.render(entry));
    item.style.top = `${index * ROW_HEIGHT}px`;
    return item;
  }

  private onClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const index = Number(target.closest<HTMLElement>(".entry")?.dataset.index);
    const entry = this.entries[index];
    if (!entry) return;
    // The first click on a heading chooses its library; only its arrow or another click folds it.
    const folds = index === this.active || target.classList.contains("twistie");
    this.select(index);
    if (entry.row) this.handlers.opened(entry);
    else if (folds) this.handlers.toggled(entry);
  }

  private onKey(event: KeyboardEvent): void {
    const entry = this.entries[this.active];
    if (!entry || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(this.node.clientHeight / ROW_HEIGHT) - 1);
    const toggle = (): void => this.handlers.toggled(entry);
    const activate = (): void => (entry.row ? this.handlers.opened(entry) : toggle());
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => this.select(this.active + 1),
      ArrowUp: () => this.select(this.active - 1),
      PageDown: () => this.select(this.active + page),
      PageUp: () => this.select(this.active - page),
      Home: () => this.select(0),
      End: () => this.select(this.entries.length - 1),
      ArrowLeft: () => (entry.row ? this.select(this.entries.findIndex(({ group }) => group === entry.group)) : entry.isCollapsed || toggle()),
      ArrowRight: () => (entry.isCollapsed ? toggle() : entry.row || this.select(this.active + 1)),
      Enter: activate,
      " ": activate,
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]!();
  }
}

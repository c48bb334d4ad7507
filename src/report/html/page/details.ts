import type { PageData, PagePlace, PageRegistration } from "../page-data";
import { diagram } from "./diagram";
import { element } from "./dom";
import type { Entry } from "./entries";

const MAX_REGISTRATIONS = 20;

/** The pane beside the list. `open` is absent where there is no editor to jump to. */
export function details(data: PageData, { group, row }: Entry, open: ((place: PagePlace) => void) | undefined): Node[] {
  function place(at: PagePlace): HTMLElement {
    const label = `${data.files[at.file]}:${at.line}`;
    const where = open ? element("button", { class: "link" }, label) : element("span", { class: "path" }, label);
    if (open) where.addEventListener("click", () => open(at));
    return element("div", { class: "place" }, where, element("code", {}, at.code));
  }

  function describe({ for: registeredFor, how, isPossible, boundAt, calledAt }: PageRegistration): Node[] {
    return [
      element("h3", {}, isPossible ? "Possibly registered for " : "Registered for ", element("code", {}, registeredFor)),
      ...boundAt.map(place),
      element("p", { class: "muted" }, `Called ${how}`),
      ...calledAt.map(place),
    ];
  }

  const library = group.library ?? row?.registrations[0]?.library;
  const ofLibrary = data.rows.filter(({ registrations }) => registrations.some((registration) => registration.library === library));
  const picture = library === undefined ? [] : [diagram(library, ofLibrary, row)];
  if (!row) return [element("h2", {}, group.title), ...(picture.length > 0 ? picture : [element("p", { class: "muted" }, "Choose a row to see why it is listed.")])];
  return [
    element("h2", {}, row.name),
    element("p", {}, row.note),
    ...picture,
    place(row.at),
    ...row.registrations.slice(0, MAX_REGISTRATIONS).flatMap(describe),
  ];
}

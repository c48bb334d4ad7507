// A workspace uses few of the types that its libraries declare, and their members are most of the text. So a declaration
// file is parsed with its bodies blanked out, and a type's members are parsed and bound when the checker first looks.
import { ts } from "../compiler";
import { bindSourceFile, syntaxErrorsOf } from "../internals";
import { bodiesIn, type Body, mayDeclare } from "./bodies";
import { LazyTable, type Table } from "./lazy-table";

type Parse = (text: string) => ts.SourceFile;

interface BoundSymbol extends ts.Symbol {
  members: Table;
  parent?: ts.Symbol;
}

type Holder = (ts.InterfaceDeclaration | ts.ClassDeclaration | ts.TypeLiteralNode) & { symbol: BoundSymbol };
type Blanked = [holder: Holder, body: Body];

/** The checker gets the same nodes and symbols from it as from `parse(text)`. */
export function parseLazily(text: string, parse: Parse): ts.SourceFile {
  for (let bodies = bodiesIn(text); bodies.length > 0; ) {
    const source = parse(withoutBodies(text, bodies));
    if (syntaxErrorsOf(source).length > 0) break;
    source.text = text;
    bindSourceFile(source);
    const groups = blankedBySymbol(source, bodies);
    const usable = groups.flat().map(([, body]) => body);
    if (usable.length === bodies.length) {
      for (const group of groups) defer(group, text, parse);
      return source;
    }
    bodies = usable.sort((a, b) => a.start - b.start);
  }
  return parse(text);
}

function withoutBodies(text: string, bodies: readonly Body[]): string {
  const pieces = bodies.map(({ start, end }, index) => text.slice(bodies[index - 1]?.end ?? 0, start) + blankOf(end - start));
  return [...pieces, text.slice(bodies.at(-1)!.end)].join("");
}

/** The scanner jumps to a comment's last line, and goes through spaces one by one. */
function blankOf(length: number): string {
  return length < 8 ? " ".repeat(length) : `${"/*".padEnd(length - 3)}\n*/`;
}

/** Declarations that merge share their members' symbols, so they wait together or not at all. */
function blankedBySymbol(source: ts.SourceFile, bodies: readonly Body[]): Blanked[][] {
  const byStart = new Map(bodies.map((body) => [body.start, body]));
  const groups = new Map<ts.Symbol, Blanked[]>();
  const parsed = new Set<ts.Symbol>();
  for (const holder of holdersIn(source)) {
    const body = byStart.get(holder.members.pos);
    if (body) groups.set(holder.symbol, [...(groups.get(holder.symbol) ?? []), [holder, body]]);
    else if (holder.members.length > 0) parsed.add(holder.symbol);
  }
  for (const symbol of parsed) groups.delete(symbol);
  return [...groups.values()];
}

function holdersIn(node: ts.Node | undefined, holders: Holder[] = []): Holder[] {
  if (!node) return holders;
  if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeLiteralNode(node)) holders.push(node as Holder);
  else if (ts.isSourceFile(node) || ts.isModuleBlock(node)) for (const statement of node.statements) holdersIn(statement, holders);
  else if (ts.isModuleDeclaration(node)) holdersIn(node.body, holders);
  else if (ts.isVariableStatement(node)) holdersIn(node.declarationList.declarations[0]?.type, holders);
  return holders;
}

/** The checker comes to a type's members by its symbol or by its node. */
function defer(group: readonly Blanked[], text: string, parse: Parse): void {
  const { symbol } = group[0]![0];
  const table = symbol.members;
  let lists: Holder["members"][] | undefined;
  const load = (): Holder["members"][] => (lists ??= loadMembers(group, table, text, parse));
  symbol.members = new LazyTable(table, load, (name) => group.some(([, body]) => mayDeclare(text, body, name)));
  group.forEach(([holder, body], index) => {
    // The binder would have noted it, and the checker asks before it looks at the members.
    if (body.hasThisType && ts.isInterfaceDeclaration(holder)) Object.assign(holder, { flags: holder.flags | ts.NodeFlags.ContainsThis });
    Object.defineProperty(holder, "members", { get: () => load()[index] });
  });
}

/** Parses and binds the bodies as a small file of their own, and moves the members to where they are written. */
function loadMembers(group: readonly Blanked[], table: Table, text: string, parse: Parse): Holder["members"][] {
  const { symbol } = group[0]![0];
  let excerpt = "";
  const starts = group.map(([, { start, end, isClass }]) => {
    excerpt += isClass ? "declare class _{" : "interface _{";
    const { length } = excerpt;
    excerpt += text.slice(start, end + 1);
    return length;
  });
  const source = parse(excerpt);
  bindSourceFile(source);
  const standIns = holdersIn(source);
  standIns[0]!.symbol.members.forEach((member, name) => table.set(name, table.has(name) ? joinedSymbol(table.get(name)!, member) : member));
  symbol.members = table;
  return group.map(([holder, body], index) => {
    const members = standIns.find((standIn) => standIn.members.pos === starts[index])?.members ?? ts.factory.createNodeArray<never>();
    shift(members, body.start - starts[index]!);
    for (const member of members as readonly (ts.Node & { symbol?: BoundSymbol })[]) {
      Object.assign(member, { parent: holder });
      if (member.symbol) member.symbol.parent = symbol;
    }
    return members;
  });
}

/** A member that has the name of a type parameter shares its symbol, as in `interface Box<Item> { Item: Item }`. */
function joinedSymbol(parameter: ts.Symbol, member: ts.Symbol): ts.Symbol {
  for (const declaration of member.declarations ?? []) Object.assign(declaration, { symbol: parameter });
  return Object.assign(parameter, {
    flags: parameter.flags | member.flags,
    declarations: [...(parameter.declarations ?? []), ...(member.declarations ?? [])],
    valueDeclaration: member.valueDeclaration,
  });
}

function shift(members: ts.NodeArray<ts.Node>, offset: number): void {
  const move = (range: { pos: number; end: number }): void => {
    range.pos += offset;
    range.end += offset;
  };
  const moveNode = (node: ts.Node): void => {
    move(node);
    ts.forEachChild(node, moveNode, moveList);
  };
  const moveList = (list: ts.NodeArray<ts.Node>): void => {
    move(list);
    list.forEach(moveNode);
  };
  moveList(members);
}

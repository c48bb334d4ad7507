// How far a change to some declarations reaches inside one file, by the names that its statements use.
import { ts } from "../compiler";
import { EVERYTHING, EXPORTS, type Mentions, mentionsOf, type Part } from "./outline";

/** Names that another module now exports with another meaning, and the specifiers by which this file imports it. */
export interface Incoming {
  names: ReadonlySet<string>;
  specifiers: ReadonlySet<string>;
}

export interface Ripple {
  /** The hashes of the statements whose facts may have changed. */
  stale: Set<string>;
  /** The names that may mean something else to importers. */
  exported: Set<string>;
  touchesEverything: boolean;
}

/** A namespace that holds a changed name. Only code that uses it whole is touched by that alone. */
const holding = (namespace: string): string => `~${namespace}`;

const mentionsCache = new WeakMap<Part, Mentions>();

export function cachedMentions(source: ts.SourceFile, parts: readonly Part[], index: number): Mentions {
  let mentions = mentionsCache.get(parts[index]!);
  if (!mentions) mentionsCache.set(parts[index]!, (mentions = mentionsOf(source.statements[index]!, source)));
  return mentions;
}

/** `changed` are this file's own names that have a new shape. */
export function rippleThrough(source: ts.SourceFile, parts: readonly Part[], changed: Iterable<string>, incoming?: Incoming): Ripple {
  const ripple: Ripple = { stale: new Set(), exported: new Set(), touchesEverything: false };
  const tokens = new Set<string>();
  const affected = new Set<string>();
  const affect = (name: string): void => {
    affected.add(name);
    tokens.add(name).add(`${name}.`);
  };
  const passOn = (): void => incoming?.names.forEach((name) => ripple.exported.add(name));
  for (const name of changed) affect(name);
  // A namespace may come through any import, and its members are then used after a dot.
  for (const name of incoming?.names ?? []) tokens.add(`.${name}`);

  const pending = new Set<number>();
  source.statements.forEach((statement, index) => {
    const isImport = ts.isImportDeclaration(statement) || (ts.isExportDeclaration(statement) && statement.moduleSpecifier !== undefined);
    if (!isImport) pending.add(index);
    if (!incoming || !cachedMentions(source, parts, index).specifiers.some((specifier) => incoming.specifiers.has(specifier))) return;
    if (!isImport) {
      ripple.stale.add(parts[index]!.hash);
      return parts[index]!.declares.forEach(affect);
    }
    for (const [local, imported] of importedNames(statement as ts.ImportDeclaration | ts.ExportDeclaration)) {
      if (incoming.names.has(EXPORTS) || (imported !== undefined && incoming.names.has(imported))) affect(local);
      else if (imported !== undefined && !incoming.names.has(holding(imported))) continue;
      tokens.add(`=${local}`);
      if (ts.isExportDeclaration(statement)) ripple.exported.add(holding(local));
    }
    if (ts.isExportDeclaration(statement)) passOn();
  });

  for (let known = -1; known !== tokens.size; ) {
    known = tokens.size;
    for (const index of pending) {
      const { anywhere, inShape } = cachedMentions(source, parts, index);
      if (!overlaps(anywhere, tokens)) continue;
      ripple.stale.add(parts[index]!.hash);
      if (!overlaps(inShape, tokens)) continue;
      pending.delete(index);
      parts[index]!.declares.forEach(affect);
    }
  }
  for (const name of parts.flatMap((part) => (part.isExported ? part.declares : [EXPORTS]))) if (affected.has(name)) ripple.exported.add(name);
  ripple.touchesEverything = affected.has(EVERYTHING);
  return ripple;
}

/** Each local name with the name that it has in the other module; a namespace has none. */
function importedNames(statement: ts.ImportDeclaration | ts.ExportDeclaration): [string, string | undefined][] {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  const defaultName = ts.isImportDeclaration(statement) ? statement.importClause?.name : undefined;
  const names: [string, string | undefined][] = defaultName ? [[defaultName.text, "default"]] : [];
  if (clause && "elements" in clause) for (const { name, propertyName } of clause.elements) names.push([name.text, (propertyName ?? name).text]);
  else if (clause) names.push([clause.name.text, undefined]);
  return names;
}

function overlaps(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  for (const item of small) if (large.has(item)) return true;
  return false;
}

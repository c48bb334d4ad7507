// What a package's users can reach from its entry points. They are not here to be read.
import type { Doubt } from "../../model/facts";
import { ts } from "../compiler";
import { isPrivate } from "../syntax/members";
import type { Semantics } from "./scope";
import { isPrimitive, isReference } from "./type-kinds";

// Named types end the walk by repeating; generic functions can invent anonymous ones without end.
const MOST_ANONYMOUS_DEPTH = 6;

export function publicApiOf({ checker, ids, types }: Semantics, entries: readonly ts.SourceFile[], reason: string): Doubt[] {
  const exposed = new Set<string>();
  const depths = new Map<ts.Type, number>();
  const reach = (type: ts.Type | undefined, depth: number): void => {
    if (type && !isPrimitive(type) && depth <= MOST_ANONYMOUS_DEPTH && !depths.has(type)) depths.set(type, type.isClassOrInterface() ? 0 : depth);
  };
  const symbols = new Set<ts.Symbol>();
  const reachSymbol = (written: ts.Symbol): void => {
    const symbol = written.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(written) : written;
    if (symbols.has(symbol) || !symbol.declarations?.some((node) => ids.originOf(node) === "own")) return;
    symbols.add(symbol);
    if (symbol.flags & ts.SymbolFlags.Module) checker.getExportsOfModule(symbol).forEach(reachSymbol);
    if (symbol.flags & ts.SymbolFlags.Value) reach(checker.getTypeOfSymbol(symbol), 0);
    if (symbol.flags & ts.SymbolFlags.Type) reach(checker.getDeclaredTypeOfSymbol(symbol), 0);
  };
  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(entry) ?? (entry as { symbol?: ts.Symbol }).symbol;
    const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    for (const symbol of [module, whole]) if (symbol) reachSymbol(symbol);
  }

  for (const [type, depth] of depths) {
    const inner = (part: ts.Type | undefined): void => reach(part, depth + 1);
    if (type.isUnionOrIntersection()) type.types.forEach((part) => reach(part, depth));
    else if (type.flags & ts.TypeFlags.Instantiable) inner(checker.getBaseConstraintOfType(type));
    if (!(type.flags & ts.TypeFlags.Object)) continue;
    type.aliasTypeArguments?.forEach(inner);
    if (isReference(type) && type.target !== type) {
      [type.target, ...checker.getTypeArguments(type)].forEach(inner);
      continue;
    }
    const heads = types.headsOf(type).filter((head) => head.origin === "own" && head.kind !== "data" && !head.id.startsWith("<"));
    for (const head of heads) exposed.add(head.id);
    if (type.symbol?.declarations?.every((node) => ids.originOf(node) !== "own") && type.isClassOrInterface()) continue;
    if (type.isClassOrInterface()) checker.getBaseTypes(type).forEach(inner);
    for (const property of type.getProperties()) {
      if (property.declarations?.some((node) => !isPrivate(node) && ids.originOf(node) === "own")) inner(checker.getTypeOfSymbol(property));
    }
    for (const info of checker.getIndexInfosOfType(type)) inner(info.type);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      inner(signature.getReturnType());
      // What a user gives a constructor or a function is the user's own, but what a callback is given is ours.
      for (const parameter of signature.parameters) inner(checker.getTypeOfSymbol(parameter));
    }
  }
  return [...exposed].sort().map((subject) => ({ about: "owner", subject, reason }));
}

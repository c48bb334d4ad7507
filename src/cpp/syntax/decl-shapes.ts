import type { Decl } from "./ir";

/** Gives a declaration all the fields of its sort. V8 reads objects of a few shapes several times faster than those of many. */
export function shaped<D extends Decl>(decl: D): D {
  return Object.assign(blankOf(decl.kind), decl);
}

function blankOf(kind: Decl["kind"]): object {
  const none = undefined;
  switch (kind) {
    case "function":
      return {
        kind, name: "", at: 0, start: 0, end: 0, access: none, qualifier: none, pattern: none, templates: none, constraints: none,
        role: none, params: none, returns: none, body: none, initializers: none, condition: none, heldIn: none, takesAnyMore: none, takesSelf: none,
        isStatic: none, isConstexpr: none, isConst: none, isForTemporaries: none, isVirtual: none, isOverride: none, isPure: none, isDeleted: none,
        isDefaulted: none, isFriend: none, isExported: none, isExplicit: none,
      };
    case "variable":
      return {
        kind, name: "", at: 0, start: 0, end: 0, access: none, qualifier: none, pattern: none, templates: none, constraints: none,
        type: none, value: none, args: none, parts: none, isStatic: none, isConstant: none, runsAtStart: none,
      };
    case "class":
      return {
        kind, name: "", at: 0, start: 0, end: 0, access: none, qualifier: none, pattern: none, templates: none, constraints: none,
        bases: none, members: none, isOpen: none, hasFriends: none, foreignFriends: none,
      };
    default:
      return {
        kind, name: "", at: 0, start: 0, end: 0, access: none, qualifier: none, pattern: none, templates: none, constraints: none,
        type: none, value: none, target: none, params: none, values: none, count: none, isOfNamedEnum: none,
      };
  }
}

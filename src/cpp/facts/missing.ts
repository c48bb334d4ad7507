import { getOrAdd } from "../../model/collections";
import type { Missing, TypeId } from "../../model/facts";
import { compareLocations, sortedUnique } from "../../model/location";
import { type Lack, SURE } from "../resolve/effects";
import { type ClassEntity, qualifiedNameOf } from "../resolve/entities";
import { spell } from "../resolve/type-spelling";
import { decayed, type Type } from "../resolve/types";
import { offsetOf } from "../source-file";
import { locationOf } from "./declarations";
import type { Ledger } from "./ledger";

/** Members that a compiler would surely ask for and not find, each at its binding. */
export function missingMembers(ledger: Ledger, idOf: (owner: ClassEntity) => TypeId | undefined): Missing[] {
  const found = new Map<string, Missing>();
  for (const { lack, node, subject } of ledger.lacks) {
    if (lack.strength < SURE || node.strength < SURE || mayBeDeclaredUnread(lack, ledger)) continue;
    const origins = ledger.origins.sureOf(node, subject, lack.via).map((origin) => ({ ...origin, at: locationOf(origin.site) }));
    const ownerName = qualifiedNameOf(lack.owner);
    for (const { label, at, isType } of origins.sort((a, b) => compareLocations(a.at, b.at))) {
      // A type is often written many times in a file; once is enough.
      const key = `${lack.owner.serial} ${lack.name} ${label} ${at.file} ${isType ? "" : at.line}`;
      const missing = getOrAdd(found, key, () => ({
        name: lack.name, owner: idOf(lack.owner), ownerName, for: label, at, calledAt: [], consequence: lack.consequence, stub: stubOf(lack),
      }));
      missing.calledAt = sortedUnique([...missing.calledAt, locationOf(lack.site)]);
    }
  }
  return [...found.values()];
}

/** In a branch that was left out of the class or of a base, or in a file that one of them includes. */
function mayBeDeclaredUnread({ owner, name }: Lack, ledger: Ledger): boolean {
  return [owner, ...(ledger.bases.get(owner) ?? [])].some(({ chunk, decl }) => {
    const [from, to] = [offsetOf({ chunk, at: decl.start }), offsetOf({ chunk, at: decl.end })];
    return chunk.file.unread.has(name) || chunk.reading.syntax.unread.some((other) => other.name === name) ||
      chunk.file.outline.directives.some((directive) => directive.name === "include" && from < directive.start && directive.start < to);
  });
}

function stubOf({ name, call, isStatic, isFriend }: Lack): string {
  if (!call) return isStatic ? (/^k[A-Z]|^[A-Z_]+$|^value$/.test(name) ? `static constexpr int ${name} = 0;` : `using ${name} = int;`) : `int ${name} = 0;`;
  const types = call.args.map(parameterType);
  const invented = types.flatMap((type, index) => (type ? [] : [`class T${index + 1}`]));
  const parameters = types.map((type, index) => type ?? `T${index + 1}&&`).join(", ");
  const head = `${invented.length > 0 ? `template <${invented.join(", ")}> ` : ""}${isStatic ? "static " : isFriend ? "friend " : ""}`;
  return call.isDiscarded ? `${head}void ${name}(${parameters}) {}` : `${head}int ${name}(${parameters}) { return {}; }`;
}

/** `undefined` if it cannot be written. */
function parameterType(arg: Type): string | undefined {
  const text = spell(decayed(arg));
  if (/\bauto\b|…|std::iterator/.test(text)) return undefined;
  return arg.kind === "builtin" ? text : arg.kind === "pointer" ? `const ${text}` : `const ${text}&`;
}

import type { Type } from "./types";

const LONGEST_SPELLING = 60;

/** As a reader would write it, or `auto` where we cannot. */
export function spell(type: Type): string {
  const applied = (name: string, args: readonly Type[]): string => {
    const text = type.size > LONGEST_SPELLING ? "…" : args.map(spell).join(", ");
    return args.length === 0 ? name : `${name}<${text.length > LONGEST_SPELLING || /\bauto\b/.test(text) ? "…" : text}>`;
  };
  switch (type.kind) {
    case "builtin":
      return type.value === undefined || type.name === "number" || type.name.startsWith("enum") ? spellBuiltin(type.name) : type.name === "bool" ? String(type.value !== 0) : String(type.value);
    case "pointer":
      return `${spell(type.to)}*`;
    case "class":
      return applied(type.entity.decl.name, type.args);
    case "library":
      return type.name === "?" ? "auto" : applied(`std::${type.name}`, type.args);
    case "template":
      return type.found[0]?.entity.decl.name ?? "auto";
    default:
      return "auto";
  }
}

function spellBuiltin(name: string): string {
  return name === "number" || name === "enum" || name === "nullptr" ? "auto" : name.replace(/^enum | integer$/, "");
}

// Which frameworks call which members of a class, from a plain description of it.
import picomatch from "picomatch";
import type { CustomFramework } from "../model/config";
import { frameworkOf, teamFramework } from "./catalog";
import { entryOf, type Framework, type Imported, type Role } from "./framework";

export interface ClassDescription {
  decorators: readonly Imported[];
  /** What it extends from outside the workspace, however far up. */
  bases: readonly Imported[];
  interfaces: readonly Imported[];
  /** Its own name, and those of all that it extends or implements. */
  lineage: readonly string[];
  has(member: string): boolean;
}

export interface Part {
  framework: Framework;
  role: Role;
  /** The hooks that an interface demands, so that the compiler would miss them. */
  required?: readonly string[];
}

export function partsOf(described: ClassDescription, team: readonly CustomFramework[]): Part[] {
  const parts = [
    ...described.decorators.flatMap((decorator) => partsBy("decorators", decorator)),
    ...described.bases.flatMap((base) => partsBy("bases", base)),
    ...team.filter((custom) => described.lineage.includes(custom.extends)).map(teamFramework).map((framework) => ({ framework, role: framework.roles[0]! })),
  ].filter(({ role }) => role.having?.every(described.has) ?? true);
  return [...parts, ...described.interfaces.flatMap(partOfInterface)];
}

export function partsBy(sign: "decorators" | "bases", { module, name }: Imported): Part[] {
  const framework = frameworkOf(module);
  return framework?.roles.filter((role) => isAmong(name, role[sign])).map((role) => ({ framework, role })) ?? [];
}

export function partOfInterface({ module, name }: Imported): Part[] {
  const framework = frameworkOf(module);
  const members = entryOf(framework?.interfaces, name);
  if (!framework || !members) return [];
  // Naming a lifecycle interface does not make the framework see the class.
  const hooks = members.map((member) => member.replace("?", "")).filter((hook) => !framework.lifecycle?.hooks.includes(hook));
  return [{ framework, role: { hooks }, required: members.filter((member) => !member.endsWith("?")) }];
}

/** The hook that a name means, if only its prefix is wrong: `onDestroy`, `ngInit`, `afterViewInit`. A bare `init` means none. */
export function hookBehind(name: string, { lifecycle }: Framework): string | undefined {
  if (!lifecycle?.prefix || !/[a-z][A-Z]/.test(name) || lifecycle.hooks.includes(name)) return undefined;
  const { hooks, prefix } = lifecycle;
  const stemOf = (text: string): string => text.replace(prefix, "").toLowerCase();
  return hooks.find((hook) => stemOf(hook) === stemOf(name));
}

export const isPattern = (name: string): boolean => /[*?[{]/.test(name);

export function isAmong(name: string, patterns: readonly string[] | undefined): boolean {
  return patterns?.some((pattern) => pattern === name || (isPattern(pattern) && picomatch(pattern)(name))) ?? false;
}

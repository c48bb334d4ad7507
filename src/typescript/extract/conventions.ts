// Classes that are used from outside by convention alone: nothing in the code hands them over.
import { ts } from "../compiler";
import { isPrivate, memberNameOf } from "../syntax/members";
import { hasModifier, isStatic } from "../syntax/nodes";
import type { Scope } from "./scope";

const LOADED_FOLDER = /(^|\/)(migrations?|seeds?|seeders?)\//i;
/** A migration's methods, and a Durable Object's. */
const LOADED_SHAPES = [["up", "down"], ["fetch", "alarm"], ["fetch", "webSocketMessage"]];

/** Whether a tool is likely to make instances of a class that is exported by its name. */
export function isLoadedByTool({ places }: Scope, node: ts.ClassDeclaration): boolean {
  const names = node.members.map(memberNameOf);
  const takesRequests = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) && memberNameOf(member) === "fetch" && member.parameters[0]?.type?.getText() === "Request";
  return LOADED_FOLDER.test(places.file) || LOADED_SHAPES.some((shape) => shape.every((name) => names.includes(name))) || node.members.some(takesRequests);
}

/** Loggers and web frameworks read `status`, `code` and the like from whatever they catch. */
export function doubtErrorGetters(scope: Scope, node: ts.ClassLikeDeclaration, own: ts.Type): void {
  const getters = node.members.filter((member) => ts.isGetAccessor(member) && !isStatic(member) && !isPrivate(member) && !hasModifier(member, ts.SyntaxKind.ProtectedKeyword));
  if (getters.length === 0 || !own.getProperty("stack")?.declarations?.some((stack) => scope.ids.originOf(stack) === "lib")) return;
  for (const getter of getters) scope.doubt("member", scope.ids.of(getter), "it is a property of an error, which whoever catches that may read", getter.name!);
}

// What an access does with the member that it resolves to: call it, or hand it on as a function value.
import type { MemberId, SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { attributeOf } from "../frameworks/attributes";
import { link } from "../frameworks/links";
import { displayName, enclosingName } from "../syntax/members";
import { alternativesOf, dottedName, isAssignment, isCallee, outermost, textOfName, uncast } from "../syntax/nodes";
import type { Access } from "./accesses";
import { resultSlot } from "./ids";
import { destinationsOf } from "./invocations";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";

const UNREGISTERS = /(^|\.)(remove\w*(Listener|Handler)|off|un(subscribe|listen|bind|register))$/;

export function readMemberValue(scope: Scope, member: MemberId, declaration: ts.Declaration, access: Access): void {
  const { expression, place } = access;
  const isUnchecked = access.isUnchecked ?? scope.isUnchecked;
  if (!expression || ts.isAccessor(declaration) || isCallee(expression)) return scope.use(member, place, isUnchecked);

  const bound = boundForm(expression);
  // `listen(this.f = this.f.bind(this))` hands it on as well.
  const isPassedOn = isRebinding(bound.parent) && bound !== outermost(expression) && !ts.isExpressionStatement(outermost(bound.parent).parent);
  const value = isPassedOn ? outermost(bound.parent) : bound;
  const { parent } = value;
  const needs = (text: string): void => void scope.facts.evidence.push({ member, text, at: scope.at(place), breaksBuild: !isUnchecked });
  if (isRebinding(parent)) return needs("it is bound to its object, and then handed to nobody");
  // JavaScript declares a member by assigning to it.
  if (isAssignment(parent) && parent.left === value && (declaration === parent || declaration === value)) return;

  const attribute = attributeOf(scope, value);
  if (attribute) return link(scope, member, { for: attribute, kind: "template", at: scope.at(place), isCall: true, deletion: isUnchecked ? "silent" : "breaks-build" });
  const receiver = receiverOf(scope, value);
  if (!receiver) return scope.use(member, place, isUnchecked);
  if (UNREGISTERS.test(receiver.name)) {
    needs(`it is handed to ${receiver.name} alone`);
    return scope.doubt("member", member, `it is taken off a list by ${receiver.name}, and we do not see it put on`, place);
  }
  scope.facts.links.push({
    member,
    registration: { for: receiver.name, kind: "reference", confidence: "certain", boundAt: [scope.at(place)], calledAt: [] },
    deletion: isUnchecked ? "silent" : "breaks-build",
    slots: receiver.slots,
  });
}

/** `this.f.bind(this)` for `this.f`. */
function boundForm(access: ts.Expression): ts.Node {
  const outer = outermost(access);
  const { parent } = outer;
  return ts.isPropertyAccessExpression(parent) && parent.name.text === "bind" && isCallee(parent) ? outermost(outermost(parent).parent) : outer;
}

/** `this.f = this.f.bind(this)`. */
function isRebinding(node: ts.Node): boolean {
  if (!isAssignment(node)) return false;
  const right = uncast(node.right);
  const left = dottedName(uncast(node.left));
  return left !== undefined && ts.isCallExpression(right) && dottedName(right.expression) === `${left}.bind`;
}

/** Who gets a function value, looking out through the literals that it is put in. Nobody, if it is only tested or called. */
function receiverOf(scope: Scope, value: ts.Node, held?: SlotId[]): { name: string; slots: SlotId[] } | undefined {
  const { parent } = value;
  const { ids } = scope;
  const named = (name: string | undefined, slots: SlotId[]): { name: string; slots: SlotId[] } => ({ name: name ?? enclosingName(value) ?? scope.places.file, slots: held ?? slots });
  if ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== value) {
    const { library, slots, isContainer } = destinationsOf(scope, parent)(parent.arguments!.indexOf(value as ts.Expression));
    const list = isContainer && /\.(push|unshift|add|set)$/.test(dottedName(parent.expression) ?? "") ? dottedName(parent.expression)?.split(".").at(-2) : undefined;
    return named(list ?? library?.(), [...slots]);
  }
  if (ts.isPropertyAssignment(parent) && parent.initializer === value) {
    const slots = held ?? [ids.of(parent)];
    return receiverOf(scope, outermost(parent.parent), slots) ?? named(textOfName(parent.name), slots);
  }
  if (ts.isArrayLiteralExpression(parent) || alternativesOf(parent)?.includes(value as ts.Expression) && !isAssignment(parent)) return receiverOf(scope, outermost(parent), held);
  if (isAssignment(parent) && parent.right === value) return named(dottedName(uncast(parent.left))?.replace(/^this\./, ""), slotsOf(scope, parent.left));
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) return named(displayName(parent), [ids.of(parent)]);
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) return named(parent.parent.name.getText(), [ids.of(parent.parent)]);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return named(undefined, [resultSlot(ids.of(ts.findAncestor(parent, ts.isFunctionLike) ?? parent))]);
  return undefined;
}

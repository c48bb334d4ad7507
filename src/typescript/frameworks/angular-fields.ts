// The fields through which Angular passes values between components, without checking their types in the code.
import { ANGULAR_OUTPUT, ANGULAR_QUERY } from "../../frameworks/angular";
import { ts } from "../compiler";
import { loseType } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { dottedName, visitAll } from "../syntax/nodes";

export function readAngularField(scope: Scope, member: ts.ClassElement): void {
  const decorators = (ts.canHaveDecorators(member) && ts.getDecorators(member)) || [];
  for (const call of [ts.isPropertyDeclaration(member) ? member.initializer : undefined, ...decorators.map(({ expression }) => expression)]) {
    const name = call && ts.isCallExpression(call) ? (dottedName(call.expression) ?? "") : "";
    if (ANGULAR_QUERY.test(name)) readQuery(scope, member);
    // What an output emits comes to a template as `$event`, which has no type for us.
    else if (ANGULAR_OUTPUT.test(name)) loseType(scope, scope.checker.getTypeAtLocation(member), member.name ?? member);
  }
}

/** Any component may stand behind an interface in a query's type. */
function readQuery(scope: Scope, member: ts.ClassElement): void {
  visitAll(member, (node) => {
    const type = ts.isTypeReferenceNode(node) || ts.isTypeLiteralNode(node) ? scope.types.of(node) : undefined;
    if (!type || !scope.types.headsOf(type).some(({ kind, origin }) => kind === "contract" && origin === "own")) return;
    for (const { name } of type.getProperties()) scope.doubt("name", name, `a query may find any component that has ${name}`, node);
  });
}

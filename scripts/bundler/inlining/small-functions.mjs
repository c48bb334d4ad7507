// The functions that can take the place of their calls: one short expression, which means the same anywhere.
import { childrenOf } from "./scopes.mjs";

const MOST_NODES = 24;
const PURE = new Set(["Identifier", "Literal", "MemberExpression", "ChainExpression", "BinaryExpression", "LogicalExpression", "ConditionalExpression", "UnaryExpression"]);

/** `{ parameters, value, outerNames, isPure }`, if the binding always names such a function. */
export function smallFunctionOf({ scope, declarations: [declaration, other], isAssigned }) {
  if (other || isAssigned || declaration === scope.node) return undefined;
  const fn = declaration.type === "VariableDeclarator" && declaration.id.type === "Identifier" ? declaration.init : declaration;
  const isPlain = (fn?.type === "FunctionDeclaration" || fn?.type === "ArrowFunctionExpression") && !fn.async && !fn.generator;
  if (!isPlain || !isAtTopOf(scope, declaration) || fn.params.some(({ type }) => type !== "Identifier")) return undefined;
  const value = fn.expression ? fn.body : fn.body.body.length === 1 && fn.body.body[0].type === "ReturnStatement" ? fn.body.body[0].argument : undefined;
  const nodes = value ? nodesIn(value) : [];
  const isMovable = (node) => (PURE.has(node.type) || node.type === "CallExpression") && node.name !== "arguments" && node.operator !== "delete" && node.operator !== "typeof";
  if (nodes.length === 0 || nodes.length > MOST_NODES || !nodes.every(isMovable)) return undefined;
  const parameters = fn.params.map(({ name }) => name);
  const outerNames = nodes.flatMap(({ name }) => (name && !parameters.includes(name) ? [name] : []));
  if (!outerNames.every((name) => isOneVariable(scope.find(name)))) return undefined;
  return { parameters, value, outerNames, isPure: nodes.every(({ type }) => PURE.has(type)) };
}

/** No block of its function has another of the same name. */
function isOneVariable(binding) {
  return !binding || binding.declarations.length === 1 && (binding.declarations[0] === binding.scope.node || isAtTopOf(binding.scope, binding.declarations[0]));
}

/** In a block or a loop, a function may close over names that its callers do not see. */
function isAtTopOf({ node }, declaration) {
  const statements = node.type === "Program" ? node.body : (node.body.body ?? []);
  return statements.some((statement) => statement === declaration || statement.declarations?.includes(declaration));
}

function nodesIn(node) {
  return [node, ...childrenOf(node).flatMap(nodesIn)];
}

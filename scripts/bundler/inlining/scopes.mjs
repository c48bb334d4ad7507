// Which names each function of a script declares, and which of them ever change. A block counts as part of its function.

export const isFunction = ({ type }) => type === "FunctionDeclaration" || type === "FunctionExpression" || type === "ArrowFunctionExpression";

/** In the order of the source. A property's name is no child, unless it is computed. */
export function childrenOf(node) {
  const children = [];
  for (const key in node) {
    const value = node[key];
    if (typeof value !== "object" || value === null || key === "label" || ((key === "key" || key === "property") && !node.computed)) continue;
    if (Array.isArray(value)) children.push(...value.filter(Boolean));
    else if (value.type && node.type !== "MetaProperty") children.push(value);
  }
  return node.type === "TemplateLiteral" || node.type === "SwitchCase" ? children.sort((a, b) => a.start - b.start) : children;
}

class Scope {
  /** By name: `{ scope, declarations, isAssigned }`. */
  bindings = new Map();

  constructor(node, parent) {
    this.node = node;
    this.parent = parent;
  }

  /** Nothing for a global. */
  find(name) {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  declare(name, declaration) {
    if (!this.bindings.has(name)) this.bindings.set(name, { scope: this, declarations: [], isAssigned: false });
    this.bindings.get(name).declarations.push(declaration);
  }
}

/** The scope of the program and of each function, by its node. */
export function scopesOf(program) {
  const scopes = new Map([[program, new Scope(program)]]);
  const assignments = [];
  const visit = (node, outer) => {
    const scope = isFunction(node) ? new Scope(node, outer) : outer;
    if (scope !== outer) scopes.set(node, scope);
    if (node.id?.type === "Identifier" && node.type !== "VariableDeclarator") (node.type === "FunctionExpression" ? scope : outer).declare(node.id.name, node);
    for (const pattern of patternsDeclaredBy(node)) for (const name of namesIn(pattern)) scope.declare(name, node);
    for (const name of namesIn(targetOf(node))) assignments.push([scope, name]);
    for (const child of childrenOf(node)) visit(child, scope);
  };
  visit(program, scopes.get(program));
  // A block's own name may hide an outer one in a part of the function only, so both count as changed.
  for (const [scope, name] of assignments) for (let binding = scope.find(name); binding; binding = binding.scope.parent?.find(name)) binding.isAssigned = true;
  return scopes;
}

function patternsDeclaredBy(node) {
  if (node.type === "VariableDeclarator") return [node.id];
  return node.type === "CatchClause" ? [node.param] : (node.params ?? []);
}

/** What the node assigns to, if anything. */
function targetOf(node) {
  if (node.type === "UpdateExpression") return node.argument;
  return node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement" ? node.left : undefined;
}

function namesIn(pattern) {
  switch (pattern?.type) {
    case "Identifier": return [pattern.name];
    case "AssignmentPattern": return namesIn(pattern.left);
    case "RestElement": return namesIn(pattern.argument);
    case "ArrayPattern": return pattern.elements.flatMap(namesIn);
    case "ObjectPattern": return pattern.properties.flatMap((property) => namesIn(property.value ?? property));
    default: return [];
  }
}

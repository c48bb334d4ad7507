// Vue's parser gives each expression as a Babel tree.
import type { Node } from "@babel/types";
import { extractIdentifiers, type SimpleExpressionNode } from "@vue/compiler-dom";
import { type Block, declareUntyped, type Expression, newBlock } from "./template";

const TYPE_KEYS = new Set(["typeAnnotation", "typeParameters", "typeArguments", "returnType", "leadingComments", "trailingComments", "innerComments"]);
const PRIMITIVES = new Set(["UnaryExpression", "UpdateExpression", "TemplateLiteral", "ExpressionStatement"]);

export function expressionOf({ ast, content, loc }: SimpleExpressionNode, label: string): Expression {
  // The parser puts one character before the text.
  if (ast) return new Converter(loc.start.offset - 1, label).convert(ast);
  const name = content.trim();
  return name === "this" ? { kind: "this" } : /^(true|false|null|)$/.test(name) ? { kind: "primitive", parts: [] } : { kind: "name", name, start: loc.start.offset };
}

/** The names that a slot's or a loop's pattern declares, and its defaults. */
export function declarePattern(block: Block, pattern: SimpleExpressionNode, label: string): void {
  if (!pattern.ast) declareUntyped(block, [pattern.content.trim()]);
  else if (pattern.ast.type === "ArrowFunctionExpression") new Converter(pattern.loc.start.offset - 1, label).declare(block, pattern.ast.params);
}

class Converter {
  constructor(private readonly offset: number, private readonly label: string) {}

  readonly convert = (node: Node): Expression => {
    const { convert } = this;
    switch (node.type) {
      case "Identifier": return { kind: "name", name: node.name, start: this.startOf(node) };
      case "ThisExpression": return { kind: "this" };
      case "StringLiteral": return { kind: "text", text: node.value, start: this.startOf(node) + 1 };
      case "TSNonNullExpression": case "TSSatisfiesExpression": case "ParenthesizedExpression": return convert(node.expression);
      case "TSAsExpression": case "TSTypeAssertion": return { kind: "opaque", parts: [convert(node.expression)] };
      case "AwaitExpression": return { kind: "awaited", of: convert(node.argument) };
      case "MemberExpression": case "OptionalMemberExpression": {
        const { object, property, computed } = node;
        const [of, start] = [convert(object), this.startOf(property)];
        return !computed && property.type === "Identifier" ? { kind: "member", of, name: property.name, start } : { kind: "index", of, key: convert(property), start };
      }
      case "CallExpression": case "OptionalCallExpression": return { kind: "call", callee: convert(node.callee), values: node.arguments.map(convert) };
      case "ConditionalExpression": return { kind: "either", tests: [convert(node.test)], options: [convert(node.consequent), convert(node.alternate)] };
      case "LogicalExpression": return { kind: "either", tests: [], options: [convert(node.left), convert(node.right)] };
      case "BinaryExpression": {
        const parts = [convert(node.left), convert(node.right)];
        return node.operator === "|" ? { kind: "opaque", parts: [parts[0]!, asFilter(parts[1]!)] } : { kind: "primitive", parts };
      }
      case "ObjectProperty": return { kind: "opaque", parts: [...(node.computed ? [convert(node.key)] : []), convert(node.value)] };
      case "ArrowFunctionExpression": case "FunctionExpression": case "ObjectMethod": return this.closure(node.params, [node.body]);
      case "Program": case "BlockStatement": return this.closure([], node.body);
      default: return { kind: PRIMITIVES.has(node.type) ? "primitive" : "opaque", parts: childrenOf(node).map(convert) };
    }
  };

  declare(block: Block, patterns: readonly Node[]): void {
    declareUntyped(block, patterns.flatMap((pattern) => extractIdentifiers(pattern)).map(({ name }) => name));
    for (const pattern of patterns) this.readPattern(block, pattern);
  }

  /** `{ open = fallback }` takes a member of a value whose type we do not know, and reads a default. */
  private readPattern(block: Block, node: Node): void {
    const add = (expression: Expression): void => void block.sites.push({ label: this.label, start: this.startOf(node), expression });
    if (node.type === "AssignmentPattern") add({ kind: "opaque", parts: [this.convert(node.right)] });
    if (node.type === "ObjectProperty" && node.key.type === "Identifier") add({ kind: "member", of: { kind: "opaque", parts: [] }, name: node.key.name, start: this.startOf(node) });
    for (const child of node.type === "AssignmentPattern" ? [node.left] : childrenOf(node)) this.readPattern(block, child);
  }

  private closure(parameters: readonly Node[], statements: readonly Node[]): Expression {
    const body = newBlock();
    this.declare(body, [...parameters, ...statements.flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations.map(({ id }) => id) : []))]);
    for (const node of statements) body.sites.push({ label: this.label, start: this.startOf(node), expression: { kind: "opaque", parts: [this.convert(node)] } });
    return { kind: "function", body };
  }

  private startOf(node: Node): number {
    return this.offset + (node.start ?? 1);
  }
}

/** What follows a `|` in Vue 2 is a filter, which the component need not have. */
function asFilter(part: Expression): Expression {
  if (part.kind === "call") return { ...part, callee: asFilter(part.callee) };
  return part.kind === "name" ? { ...part, isImplied: true } : part;
}

function childrenOf(node: Node): Node[] {
  const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "type" in value;
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) => (TYPE_KEYS.has(key) ? [] : [value].flat().filter(isNode)));
}

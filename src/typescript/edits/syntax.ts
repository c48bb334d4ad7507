import { ts } from "../compiler";
import { isMarkup } from "../../model/file-kinds";

export interface Source {
  file: string;
  text: string;
}

export type MemberNode = ts.ClassElement | ts.ObjectLiteralElementLike;

const trees = new WeakMap<Source, ts.SourceFile>();

export function parse(source: Source): ts.SourceFile {
  if (!trees.has(source)) {
    const [name, text] = isMarkup(source.file) ? [`${source.file}.ts`, scriptsOnly(source.text)] : [source.file.toLowerCase(), source.text];
    trees.set(source, ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  }
  return trees.get(source)!;
}

/** Blanks what is outside the `<script>` elements, so that offsets stay true. */
function scriptsOnly(markup: string): string {
  return markup.replace(/(?:^|<\/script>)[^]*?(?:<script\b(?:"[^"]*"|[^">])*>|$)/g, (outside) => outside.replace(/[^\r\n]/g, " "));
}

/** The innermost node that holds the offset. */
export function nodeAt(node: ts.Node, offset: number): ts.Node {
  const child = node.forEachChild((candidate) => (candidate.pos <= offset && offset < candidate.end ? candidate : undefined));
  return child ? nodeAt(child, offset) : node;
}

/** The member of a class or an object literal whose name is at the offset. */
export function memberAt(source: Source, offset: number): MemberNode | undefined {
  const { parent } = nodeAt(parse(source), offset) as Partial<ts.Node>;
  return parent && (ts.isClassLike(parent.parent ?? parent) || ts.isObjectLiteralExpression(parent.parent ?? parent)) && nameOf(parent) !== undefined
    ? (parent as MemberNode)
    : undefined;
}

/** Nothing for a computed name. */
export function nameOf(node: ts.Node): string | undefined {
  const { name } = node as ts.NamedDeclaration;
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

export function descendants<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  (function visit(node: ts.Node): void {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  })(root);
  return found;
}

/** What a comment at this offset would stand in. The text of a template literal is taken to be markup. */
export function surroundingsOf(source: Source, offset: number): "code" | "markup" | "jsx" {
  const node = nodeAt(parse(source), offset);
  if (ts.isTemplateLiteralToken(node) && offset > node.getStart()) return "markup";
  return ts.isJsxText(nodeAt(parse(source), offset - 1)) ? "jsx" : "code";
}

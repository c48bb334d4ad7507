import { ts } from "../compiler";
import { insertion, type Splice } from "../../model/splice";
import { descendants, hasModifier, memberAt, type MemberNode, nameOf, nodeAt, parse, type Source } from "./syntax";

export interface MemberParts {
  spans: { start: number; end: number }[];
  /** An import, a private member or a local declaration has no use outside these parts. */
  leavesUnusedName: boolean;
}

/** Where a member's name starts: in its declarations, and wherever its own class says `this.name`. */
export function mentionsOfMember(source: Source, offset: number): number[] {
  const member = memberAt(source, offset);
  if (!member || ts.isShorthandPropertyAssignment(member)) return [];
  const names = [...declarationsOf(member).map(({ name }) => name!), ...selfAccesses(member).map(({ name }) => name)];
  return names.map((name) => name.getStart() + (ts.isStringLiteralLike(name) ? 1 : 0));
}

/** What goes when a member is deleted. Nothing if the rest of its class still names it. */
export function partsOfMember(source: Source, offset: number): MemberParts | undefined {
  const member = memberAt(source, offset);
  if (!member) return undefined;
  const parts = declarationsOf(member);
  const isInParts = (node: ts.Node): boolean => parts.some(({ pos, end }) => pos <= node.pos && node.end <= end);
  if (!selfAccesses(member).every(isInParts)) return undefined;

  const names = descendants(parse(source), ts.isMemberName);
  const usedInside = new Set(names.filter(isInParts).map(({ text }) => text));
  const outside = names.filter((name) => usedInside.has(name.text) && !isInParts(name));
  const stillUsed = new Set(outside.filter((name) => !declaresLocal(name) && !isAssigned(name)).map(({ text }) => text));
  return {
    spans: parts.map((node) => ({ start: node.getStart(), end: node.end + (/^\s*,/.exec(source.text.slice(node.end, node.end + 80))?.[0].length ?? 0) })),
    leavesUnusedName: outside.some((name) => declaresLocal(name) && !stillUsed.has(name.text)),
  };
}

/** The comma or semicolon that the last member needs before another can follow it, ahead of the closing brace. */
export function separatorBefore(source: Source, brace: number): Splice | undefined {
  const owner = nodeAt(parse(source), brace);
  if (ts.isObjectLiteralExpression(owner)) {
    const last = owner.properties.at(-1);
    return last && !owner.properties.hasTrailingComma ? insertion(last.end, ",") : undefined;
  }
  const last = ts.isClassLike(owner) ? owner.members.at(-1) : undefined;
  const isOpen = last && ts.isPropertyDeclaration(last) && !/[;\r\n]/.test(source.text.slice(last.end - 1, brace));
  return isOpen ? insertion(last.end, ";") : undefined;
}

/** Overloads, and a getter with its setter. */
function declarationsOf(member: MemberNode): MemberNode[] {
  const siblings: readonly MemberNode[] = ts.isClassLike(member.parent) ? member.parent.members : (member.parent as ts.ObjectLiteralExpression).properties;
  const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
  return siblings.filter((other) => nameOf(other) === nameOf(member) && isStatic(other) === isStatic(member));
}

function selfAccesses(member: MemberNode): ts.PropertyAccessExpression[] {
  return descendants(member.parent, ts.isPropertyAccessExpression).filter(({ name, expression }) =>
    name.text === nameOf(member) && (expression.kind === ts.SyntaxKind.ThisKeyword || expression.getText() === nameOf(member.parent)));
}

/** The declarations that noUnusedLocals watches. */
function declaresLocal(name: ts.MemberName): boolean {
  const node = name.parent as ts.NamedDeclaration;
  if (node.name !== name || ts.isExpression(node) || ts.isObjectLiteralExpression(node.parent) || ts.isPropertySignature(node) || ts.isMethodSignature(node)) return false;
  const flags = ts.getCombinedModifierFlags(node);
  const isMember = ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
  return isMember ? ts.isPrivateIdentifier(name) || (flags & ts.ModifierFlags.Private) !== 0 : (flags & ts.ModifierFlags.Export) === 0;
}

/** A name that is only written to counts as unused. */
function isAssigned(name: ts.MemberName): boolean {
  const target = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  return ts.isBinaryExpression(target.parent) && target.parent.left === target && target.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

import { append, fitted } from "../collections";
import type { Token } from "../preprocess/lexer";
import { pairAngles } from "./angles";
import type { Decl, Syntax } from "./ir";
import { lowerDeclaration } from "./lower-declarations";
import { lowerExpression } from "./lower-expressions";
import { Lowering } from "./lowering";
import { normalize } from "./normalize";
import { parseInParts } from "./parse-in-parts";
import type { CppParser, Node, Tree } from "./parser";
import { UNREAD_MEMBERS, withoutUnknownMacros } from "./repair";
import type { Rewritten } from "./rewriting";
import { isIdentifier } from "./tokens";

/** What one piece of a file says, wherever it stands. */
export interface Reading {
  syntax: Syntax;
  /** For each token that `syntax` counts, the index of the piece's token that it came from. */
  origins: number[];
}

interface Parsed {
  rewritten: Rewritten;
  tree: Tree | undefined;
}

export function readPiece(piece: readonly Token[], parser: CppParser): Reading {
  const parsed = bestParse(normalize(piece.map(({ text }, at) => ({ text, at }))), parser);
  const { reading, isMisread } = lower(parsed);
  const again = isMisread && parsed.tree?.errors === 0 ? inParts(parsed.rewritten, parser) : undefined;
  return again?.tree?.errors === 0 ? lower(again).reading : reading;
}

function lower({ rewritten: { tokens, dropped }, tree }: Parsed): { reading: Reading; isMisread: boolean } {
  const lowering = new Lowering(tokens);
  const decls: Decl[] = [];
  for (const node of tree?.root.children ?? []) {
    if (node.isDamaged) lowering.suspect(node);
    append(decls, lowerDeclaration(node, lowering, {}) ?? lowerStray(node, lowering));
  }
  const droppedNames = dropped.filter((token) => isIdentifier(token.text));
  const unread = [...lowering.unread(), ...droppedNames.map(({ text }, index) => ({ name: text, at: tokens.length + index }))];
  const reading: Reading = {
    syntax: { decls: fitted(decls.filter((decl) => decl.name !== UNREAD_MEMBERS)), localClasses: lowering.localClasses, unread, isDamaged: tree?.errors !== 0 },
    origins: [...tokens, ...droppedNames].map((token) => token.at),
  };
  return { reading, isMisread: lowering.isMisread };
}

/** The first way of parsing that has no errors, or else the one with the fewest. */
function bestParse(rewritten: Rewritten, parser: CppParser): Parsed {
  let best: Parsed = { rewritten, tree: parser.parse(rewritten.tokens) };
  if (best.tree?.errors === 0) return best;
  const isSettledBy = (other: Parsed): boolean => {
    if (other.tree && other.tree.errors < (best.tree?.errors ?? Infinity)) best = other;
    return best.tree?.errors === 0;
  };
  const repaired = withoutUnknownMacros(rewritten);
  const isSame = repaired.tokens.length === rewritten.tokens.length && repaired.tokens.every((token, index) => token === rewritten.tokens[index]);
  if (!isSame && isSettledBy({ rewritten: repaired, tree: parser.parse(repaired.tokens) })) return best;
  if (!isSettledBy(inParts(rewritten, parser)) && !isSame) isSettledBy(inParts(repaired, parser));
  return best;
}

function inParts(rewritten: Rewritten, parser: CppParser): Parsed {
  const { tokens, angles } = pairAngles(rewritten.tokens);
  return { rewritten: { ...rewritten, tokens }, tree: parseInParts(tokens, angles, parser) };
}

/** An expression outside a function is an unknown macro's use, such as `REGISTER(Foo, &Foo::run);`. */
function lowerStray(node: Node, lowering: Lowering): Decl[] {
  const { start, end } = node;
  lowering.suspect(node);
  return node.type === "expression_statement" ? [{ kind: "assertion", name: "", at: start, start, end, value: lowerExpression(node, lowering) }] : [];
}

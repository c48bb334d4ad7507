import { append, fitted } from "../../model/collections";
import { pairAngles } from "./angles";
import { shaped } from "./decl-shapes";
import type { Decl, Syntax } from "./ir";
import { lowerDeclaration } from "./lower-declarations";
import { lowerExpression } from "./lower-expressions";
import { Lowering } from "./lowering";
import { normalize } from "./normalize";
import type { Origins } from "./origins";
import { parseInParts } from "./parse-in-parts";
import type { Node, Tree } from "./flat-tree";
import type { CppParser } from "./parser";
import { UNREAD_MEMBERS, withoutUnknownMacros } from "./repair";
import type { Rewritten } from "./rewriting";

/** What one piece of a file says, wherever it stands. */
export interface Reading {
  syntax: Syntax;
  /** Of the tokens that `syntax` counts. */
  origins: Origins;
}

interface Parsed {
  rewritten: Rewritten;
  tree: Tree | undefined;
}

/** The parser may get on with it before the reading is asked for. */
export function startReading(piece: readonly string[], parser: CppParser): () => Reading {
  const rewritten = normalized(piece);
  const lowering = new Lowering(rewritten);
  const parse = parser.parseLater(rewritten.tokens);
  return () => {
    const tree = parse();
    return tree?.errors === 0 ? settled(tree, lowering, () => normalized(piece), parser) : mended({ rewritten: normalized(piece), tree }, parser);
  };
}

const normalized = (piece: readonly string[]): Rewritten => normalize(piece.map((text, at) => ({ text, at })));

function mended(first: Parsed, parser: CppParser): Reading {
  const { rewritten, tree } = bestParse(first, parser);
  return settled(tree, new Lowering(rewritten), () => rewritten, parser);
}

/** Parses it again in parts if lowering shows that the parser misread it. */
function settled(tree: Tree | undefined, lowering: Lowering, rewritten: () => Rewritten, parser: CppParser): Reading {
  const reading = lower(tree, lowering);
  const again = lowering.isMisread && tree?.errors === 0 ? inParts(rewritten(), parser) : undefined;
  return again?.tree?.errors === 0 ? lower(again.tree, new Lowering(again.rewritten)) : reading;
}

function lower(tree: Tree | undefined, lowering: Lowering): Reading {
  const decls: Decl[] = [];
  for (const node of tree?.root.children ?? []) {
    if (node.isDamaged) lowering.suspect(node);
    append(decls, lowerDeclaration(node, lowering, {}) ?? lowerStray(node, lowering));
  }
  const { localClasses, givenToMacros, origins } = lowering;
  const read = fitted(decls.filter((decl) => decl.name !== UNREAD_MEMBERS));
  return { syntax: { decls: read, localClasses, unread: lowering.unread(), givenToMacros, isDamaged: tree?.errors !== 0 }, origins };
}

/** The first way of parsing that has no errors, or else the one with the fewest. */
function bestParse(first: Parsed, parser: CppParser): Parsed {
  const { rewritten } = first;
  let best = first;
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
  return node.type === "expression_statement" ? [shaped({ kind: "assertion", name: "", at: start, start, end, value: lowerExpression(node, lowering) })] : [];
}

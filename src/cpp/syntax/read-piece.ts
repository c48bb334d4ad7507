import { append, fitted } from "../collections";
import type { Token } from "../preprocess/lexer";
import type { Decl, Syntax } from "./ir";
import { lowerDeclaration } from "./lower-declarations";
import { lowerExpression } from "./lower-expressions";
import { Lowering } from "./lowering";
import { normalize } from "./normalize";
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

export function readPiece(piece: readonly Token[], parser: CppParser): Reading {
  const { rewritten, tree } = bestParse(normalize(piece.map(({ text }, at) => ({ text, at }))), parser);
  const { tokens, dropped } = rewritten;
  const lowering = new Lowering(tokens);
  const decls: Decl[] = [];
  for (const node of tree?.root.children ?? []) {
    if (node.isDamaged) lowering.suspect(node);
    append(decls, lowerDeclaration(node, lowering, {}) ?? lowerStray(node, lowering));
  }
  const droppedNames = dropped.filter((token) => isIdentifier(token.text));
  const unread = [...lowering.unread(), ...droppedNames.map(({ text }, index) => ({ name: text, at: tokens.length + index }))];
  return {
    syntax: { decls: fitted(decls.filter((decl) => decl.name !== UNREAD_MEMBERS)), localClasses: lowering.localClasses, unread, isDamaged: tree?.errors !== 0 },
    origins: [...tokens, ...droppedNames].map((token) => token.at),
  };
}

function bestParse(rewritten: Rewritten, parser: CppParser): { rewritten: Rewritten; tree: Tree | undefined } {
  const tree = parser.parse(rewritten.tokens);
  if (tree?.errors === 0) return { rewritten, tree };
  const repaired = withoutUnknownMacros(rewritten);
  const isSame = repaired.tokens.length === rewritten.tokens.length && repaired.tokens.every((token, index) => token === rewritten.tokens[index]);
  const second = isSame ? undefined : parser.parse(repaired.tokens);
  return second && second.errors < (tree?.errors ?? Infinity) ? { rewritten: repaired, tree: second } : { rewritten, tree };
}

/** An expression outside a function is an unknown macro's use, such as `REGISTER(Foo, &Foo::run);`. */
function lowerStray(node: Node, lowering: Lowering): Decl[] {
  const { start, end } = node;
  lowering.suspect(node);
  return node.type === "expression_statement" ? [{ kind: "assertion", name: "", at: start, start, end, value: lowerExpression(node, lowering) }] : [];
}

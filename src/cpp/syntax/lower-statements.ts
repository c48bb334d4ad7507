import { append, fitted } from "../../model/collections";
import { shaped } from "./decl-shapes";
import type { Expr, Statement, VariableDecl } from "./ir";
import { lowerDeclaration } from "./lower-declarations";
import { lowerExpression } from "./lower-expressions";
import { lowerDeclarator, lowerParameters, specifiedType } from "./lower-types";
import { fieldOf, type Lowering } from "./lowering";
import type { Node } from "./flat-tree";

export function lowerBody(node: Node | undefined, lowering: Lowering): Statement[] {
  if (!node) return [];
  return node.type === "compound_statement" ? lowerChildren(node, lowering) : lowerStatement(node, lowering);
}

function lowerChildren(node: Node, lowering: Lowering): Statement[] {
  const statements: Statement[] = [];
  for (const child of node.children) {
    if (child.isDamaged) lowering.suspect(child);
    append(statements, lowerStatement(child, lowering));
  }
  return fitted(statements);
}

function lowerStatement(node: Node, lowering: Lowering): Statement[] {
  switch (node.type) {
    case "expression_statement":
    case "case_statement":
    case "labeled_statement":
    case "attributed_statement":
    case "init_statement":
    case "condition_clause":
    case "else_clause":
    case "throw_statement":
      return lowerChildren(node, lowering);
    case "co_return_statement":
    case "co_yield_statement":
      return lowerChildren(node, lowering).map((statement) => (statement.kind !== "expression" ? statement
        : { kind: "expression", value: { kind: "operator", operator: lowering.text(node.start), operands: [statement.value], at: node.start } }));
    case "compound_statement":
    case "try_statement":
      return [{ kind: "block", body: lowerChildren(node, lowering), mayNotRun: undefined }];
    case "for_statement":
    case "while_statement":
    case "do_statement":
    case "switch_statement":
      return [{ kind: "block", body: lowerChildren(node, lowering), mayNotRun: true }];
    case "catch_clause":
      return [{ kind: "block", body: [...caught(node, lowering), ...lowerBody(fieldOf(node, "body"), lowering)], mayNotRun: true }];
    case "return_statement":
      return [{ kind: "return", value: node.children[0] && lowerExpression(node.children[0], lowering), at: node.start }];
    case "if_statement":
      return [lowerIf(node, lowering)];
    case "for_range_loop":
      return [{ kind: "block", body: [...lowerBody(fieldOf(node, "initializer"), lowering), lowerRangeFor(node, lowering)], mayNotRun: undefined }];
    case "break_statement":
    case "continue_statement":
    case "goto_statement":
    case "statement_identifier":
    case "field_initializer_list":
    case "ERROR":
      return [];
    default: {
      const decls = lowerDeclaration(node, lowering, { isLocal: true });
      return decls?.map((decl) => ({ kind: "declare", decl })) ?? [{ kind: "expression", value: lowerExpression(node, lowering) }];
    }
  }
}

function caught(node: Node, lowering: Lowering): Statement[] {
  return lowerParameters(node, lowering).map(({ name = "", type }) => ({ kind: "declare", decl: variableAt(node, name, type) }));
}

function lowerIf(node: Node, lowering: Lowering): Statement {
  const setup = lowerBody(fieldOf(node, "condition"), lowering);
  const last = setup.at(-1);
  const condition = last?.kind === "expression" ? last.value : undefined;
  const then = lowerBody(fieldOf(node, "consequence"), lowering);
  const otherwise = lowerBody(fieldOf(node, "alternative"), lowering);
  return { kind: "if", setup: condition ? setup.slice(0, -1) : setup, condition, isConstexpr: lowering.text(node.start + 1) === "constexpr", then, otherwise };
}

function lowerRangeFor(node: Node, lowering: Lowering): Statement {
  const { name, type, parts } = lowerDeclarator(fieldOf(node, "declarator"), specifiedType(node, lowering), lowering, false);
  const variable = Object.assign(variableAt(node, name?.path[0]?.name ?? "", type), { parts });
  const range = lowerExpression(fieldOf(node, "right"), lowering);
  return { kind: "rangeFor", variable, range, body: lowerBody(fieldOf(node, "body"), lowering), at: node.start };
}

function variableAt({ start }: Node, name: string, type: Expr): VariableDecl {
  return shaped({ kind: "variable", name, at: start, start, end: start, type });
}

import type { Finding, Verdict } from "../model/results";
import { tagEdits } from "./add-tag";
import { type Edit, type Fix, type FixContext, unexplainedCallback } from "./fix";
import { appendToBody, closingBrace } from "./text/class-body";
import { cppAssertion, type Standard } from "./text/cpp-assertion";
import { isTypeScript } from "./text/modules";

/** The tag comes along: the assertion stops a deletion, and the tag tells the reader before that. */
export async function pinMember(finding: Finding, context: FixContext): Promise<Fix[]> {
  const verdict = unexplainedCallback(finding);
  if (!verdict) return [];
  const fix = (how: string, pin: Edit | undefined): Fix[] =>
    (pin ? [{ title: `Pin ${verdict.member.name} with ${how}`, edits: [...tagEdits([finding], context), pin] }] : []);
  if (verdict.member.language !== "cpp") return fix("a type-level assertion", await scriptPin([verdict], context));
  return ([17, 20] as const).flatMap((standard) => fix(`a static_assert (C++${standard})`, cppPin([verdict], standard, context)));
}

/** Pins members of one owner, after its declaration. */
export async function scriptPin(verdicts: readonly Verdict[], context: FixContext): Promise<Edit | undefined> {
  const source = context.source(verdicts[0]!.member.location.file);
  if (!isTypeScript(source.file)) return undefined;
  const { pinTarget } = await context.typescript();
  const targets = verdicts.flatMap(({ member }) => pinTarget(source, source.offsetOf(member.location)) ?? []);
  if (targets.length === 0) return undefined;
  const { statementEnd, isTopLevel } = targets[0]!;
  const line = source.lineOf(statementEnd);
  // `declare` keeps noUnusedLocals quiet, and adds nothing to the module's exports.
  const aliases = targets.map(({ alias, type }) => `${isTopLevel ? "declare " : ""}type ${alias} = ${type};`);
  const lines = ["// Breaks the build if the callback is deleted; emits nothing.", ...aliases].map((text) => source.indentOf(line) + text);
  const isLastOnLine = /^\s*(\/\/.*)?$/.test(source.text.slice(statementEnd, source.endOf(line)));
  return isLastOnLine ? source.insert(source.endOf(line), `\n\n${lines.join("\n")}`) : source.insert(statementEnd, `\n${lines.join("\n")}\n`);
}

/** Pins members of one class at the end of its body, where private members and class templates can be named too. */
export function cppPin(verdicts: readonly Verdict[], standard: Standard, context: FixContext): Edit | undefined {
  const { owner } = verdicts[0]!;
  const source = context.source(owner.location.file);
  const brace = closingBrace(source, owner);
  const lines = verdicts.flatMap((verdict) => cppAssertion(verdict, standard, context) ?? []).filter((line) => !source.text.includes(line));
  return brace !== undefined && lines.length > 0 ? appendToBody(source, owner, brace, lines) : undefined;
}

import type { Registration } from "../model/facts";
import type { Finding, Verdict } from "../model/results";
import { libraryOf } from "../report/wording";
import { unexplained } from "../rules/rule";
import { isInside } from "../workspace/paths";
import { type Fix, type FixContext, unexplainedCallback } from "./fix";
import { isTypeScript, specifierFor } from "./text/modules";

export async function implementContract(finding: Finding, context: FixContext): Promise<Fix[]> {
  const verdict = unexplainedCallback(finding);
  if (verdict?.owner.shape !== "class" || !isTypeScript(finding.location.file)) return [];
  const fixes = new Map<string, Fix>();
  for (const registration of unexplained(verdict).filter(({ confidence }) => confidence === "certain")) {
    const fix = await fixFor(verdict, registration, context);
    if (fix) fixes.set(fix.title, fix);
  }
  return [...fixes.values()];
}

async function fixFor({ member }: Verdict, { contract, boundAt, for: library }: Registration, context: FixContext): Promise<Fix | undefined> {
  if (!contract?.at || !isTypeScript(contract.at.file)) return undefined;
  const user = context.source(member.location.file);
  const declaring = context.source(contract.at.file);
  const word = libraryOf(library).match(/[\p{L}_$][\p{L}\p{N}_$]*/u)?.[0] ?? "Library";
  const plan = (await context.typescript()).planImplements({
    user, memberAt: user.offsetOf(member.location),
    library: declaring, hookAt: declaring.offsetOf(contract.at),
    mayEditLibrary: isInside(declaring.file) && !/(^|\/)node_modules\//.test(declaring.file),
    newName: `${word[0]!.toUpperCase()}${word.slice(1)}Callbacks`,
    specifier: specifierFor(user.file, declaring.file, context, boundAt.map(({ file }) => file)),
    binders: boundAt.map(({ file }) => context.source(file)),
  });
  return plan && {
    title: plan.isExtracted ? `Extract interface ${plan.name} and implement it` : `Add implements ${plan.name}`,
    edits: [...plan.inLibrary.map((splice) => declaring.edit(splice)), ...plan.inUser.map((splice) => user.edit(splice))],
  };
}

import { isCpp } from "../model/file-kinds";
import type { Finding } from "../model/results";
import type { Edit, Fix, FixContext } from "./fix";
import { appendToBody, closingBrace } from "./text/class-body";
import { accessAfter, codeOnly } from "./text/cpp-code";

export async function addStub({ missing }: Finding, context: FixContext): Promise<Fix[]> {
  const owner = missing?.owner === undefined ? undefined : context.analysis.owner(missing.owner);
  if (!missing || !owner) return [];
  const source = context.source(owner.location.file);
  const brace = closingBrace(source, owner);
  const stub = missing.stub ?? (isCpp(source.file) ? undefined : plainMethod(missing.name, owner.shape === "static"));
  if (brace === undefined || stub === undefined) return [];

  let edits: Edit[];
  if (isCpp(source.file)) {
    const access = accessAfter(codeOnly(source.text).slice(source.offsetOf(owner.extent.start), brace));
    edits = [appendToBody(source, owner, brace, [stub], access === "public" ? undefined : "public:")];
  } else {
    const separator = (await context.typescript()).separatorBefore(source, brace);
    const text = owner.shape === "object" ? `${stub},` : stub;
    edits = [...(separator ? [source.edit(separator)] : []), appendToBody(source, owner, brace, [text])];
  }
  const select = { file: source.file, line: source.lineOf(brace), text: missing.name };
  return [{ title: `Add ${missing.name} to ${missing.ownerName}`, isPreferred: true, edits, select }];
}

function plainMethod(name: string, isStatic: boolean): string {
  return `${isStatic ? "static " : ""}${/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) ? name : JSON.stringify(name)}() {}`;
}

import { type Hover, MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import { describeCallSite, describeMember } from "../hover-text";
import { toRange } from "../positions";
import type { Session } from "../session";

export function provideHover(session: Session): ServerCapabilities {
  session.connection.onHover(async ({ textDocument, position }): Promise<Hover | null> => {
    const found = session.settings.hover ? await session.viewOf(textDocument.uri) : undefined;
    if (!found) return null;
    const { project, view } = found;
    const declaration = view.declarationAt(position);
    const site = view.callSiteAt(position);
    const value = declaration ? describeMember(project, declaration.verdict, view.isWhole) : site && describeCallSite(project, site);
    const at = (declaration ?? site)?.at;
    return value && at ? { contents: { kind: MarkupKind.Markdown, value }, range: toRange(at) } : null;
  });
  return { hoverProvider: true };
}

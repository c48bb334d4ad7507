import type { ServerCapabilities } from "vscode-languageserver";
import { sortedUnique } from "../../model/location";
import type { Session } from "../session";

/** Adds the places that the language's own server misses; the editor merges the two answers. */
export function provideNavigation(session: Session): ServerCapabilities {
  session.connection.onImplementation(async ({ textDocument, position }) => {
    const found = await session.viewOf(textDocument.uri);
    return found?.view.callSiteAt(position)?.targets.map(({ member }) => found.project.locate(member.location)) ?? null;
  });

  session.connection.onReferences(async ({ textDocument, position, context }) => {
    const found = await session.viewOf(textDocument.uri);
    const verdict = found?.view.declarationAt(position)?.verdict;
    if (!found || !verdict || verdict.registrations.length === 0) return null;
    const { member, registrations, usedAt } = verdict;
    const declarations = context.includeDeclaration ? [member.location, ...(member.alsoAt ?? [])] : [];
    const calls = registrations.flatMap(({ calledAt }) => calledAt);
    return sortedUnique([...declarations, ...calls, ...usedAt]).map((location) => found.project.locate(location));
  });
  return { implementationProvider: true, referencesProvider: true };
}

import { commands, Location, Position, Range, Uri, window, workspace } from "vscode";
import type * as lsp from "vscode-languageclient";
import type { Places, TextToSelect } from "../server/protocol";

export function toRange({ start, end }: lsp.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

/** What a click on a lens does. */
export async function showPlaces({ uri, position, places, jump }: Places): Promise<void> {
  const locations = places.map((place) => new Location(Uri.parse(place.uri), toRange(place.range)));
  const [first] = locations;
  if (!first) return;
  if (jump) await window.showTextDocument(first.uri, { selection: first.range });
  else await commands.executeCommand("editor.action.showReferences", Uri.parse(uri), new Position(position.line, position.character), locations);
}

export async function selectText({ uri, line, text }: TextToSelect): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  const start = document.getText().indexOf(text, document.offsetAt(new Position(line, 0)));
  const selection = start < 0 ? undefined : new Range(document.positionAt(start), document.positionAt(start + text.length));
  await window.showTextDocument(document, { selection });
}

// Everything from the workspace passes through here on its way into a hover, so that it stays text.

export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (mark) => (",;?%'\"/".includes(mark) ? mark : `\\${mark}`)).replace(/\s+/g, " ").trim();
}

export function code(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  const fence = fenceFor(line, 1);
  return line.includes("`") ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function link(label: string, uri: string): string {
  return `[${plain(label)}](${uri.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

function fenceFor(text: string, shortest: number): string {
  return "`".repeat(Math.max(shortest, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

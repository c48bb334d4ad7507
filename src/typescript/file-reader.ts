import { emptyFacts, type FileFacts } from "../model/facts";
import { isVue } from "../model/file-kinds";
import { messageOf } from "../model/problem";
import { ts } from "./compiler";
import { Scope, type Semantics } from "./extract/scope";
import { readStatement } from "./extract/statement";
import { readVueFile } from "./frameworks/vue-views";
import { type Chunk, joined, moved } from "./incremental/chunks";
import type { Part } from "./incremental/outline";
import type { Staleness } from "./incremental/planner";
import { syntaxErrorsOf } from "./internals";
import { Places } from "./syntax/places";

export interface Reading {
  source: ts.SourceFile;
  file: string;
  parts: readonly Part[];
  staleness: Staleness;
  names: { has(name: string): boolean };
  /** Not asked for if every statement's facts still hold. */
  semantics(): Semantics;
}

/** Gives a file's facts, reading again only the statements that are stale. */
export class FileReader {
  private readonly chunks = new Map<string, Chunk[]>();

  forget(file: string): void {
    this.chunks.delete(file);
  }

  read({ source, file, parts, staleness, names, semantics }: Reading): FileFacts {
    const kept = new Map(staleness === "all" ? [] : (this.chunks.get(file) ?? []).filter(({ hash }) => !staleness.has(hash)).map((chunk) => [chunk.hash, chunk]));
    const places = new Places(source, file);
    let fault = syntaxFault(source, places);
    const chunks = source.statements.flatMap((statement, index): Chunk[] => {
      const { hash } = parts[index]!;
      const start = places.position(statement.pos);
      const old = kept.get(hash);
      const reused = old && moved(old, start, /^[ \t]*[\r\n]/.test(source.text.slice(statement.pos, statement.pos + 40)));
      try {
        return [reused ?? { hash, start, facts: readStatement(new Scope(semantics(), source, names), statement) }];
      } catch (error) {
        fault ??= `line ${places.at(statement).line} could not be analysed: ${messageOf(error)}`;
        return [];
      }
    });
    this.chunks.set(file, chunks);
    const facts = chunks.map((chunk) => chunk.facts);
    if (isVue(file)) facts.push(readVueFile(new Scope(semantics(), source, names)));
    return fault ? { ...joined(file, [...facts, unreadFacts(file, source.text, fault)]), skipped: fault } : joined(file, facts);
  }
}

/** What was not read may call any member, and hand on any class, that it names. */
export function unreadFacts(file: string, text: string, fault: string): FileFacts {
  const facts = { ...emptyFacts(file), skipped: fault };
  for (const subject of new Set(text.match(/#?[\p{L}_$][\p{L}\p{N}_$]*/gu))) {
    const reason = `${file} names ${subject}, and was not read whole`;
    facts.doubts.push({ about: "name", subject, reason }, { about: "owner-name", subject, reason });
  }
  return facts;
}

function syntaxFault(source: ts.SourceFile, places: Places): string | undefined {
  const [first] = syntaxErrorsOf(source);
  return first && `line ${places.position(first.start ?? 0).line} does not parse: ${ts.flattenDiagnosticMessageText(first.messageText, " ")}`;
}

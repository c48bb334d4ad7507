// What the server and the VS Code extension say to each other beyond the Language Server Protocol.
import type { Location, Position, Range } from "vscode-languageserver";
import type { PageData } from "../report/html/page-data";

export interface InitializationOptions {
  /** The `callbackLens.*` settings, nested. */
  settings?: unknown;
  /** `false` keeps the server from running git. */
  isTrusted?: boolean;
  /** The client runs the commands and shows the notifications of this file. */
  isCallbackLensClient?: boolean;
}

/** A lens's command. */
export const SHOW_PLACES = "callbackLens.showPlaces";
export interface Places {
  uri: string;
  position: Position;
  places: Location[];
  /** Go to the first place rather than list them. */
  jump: boolean;
}

/** A quick fix's last step: select the text that the user should type over. */
export const SELECT_TEXT = "callbackLens.selectText";
export interface TextToSelect {
  uri: string;
  /** The first match from this line on. */
  line: number;
  text: string;
}

/** Notification: the members of an open file to mark in the gutter and on the scrollbar. */
export const MARKS = "callbackLens/marks";
export interface Marks {
  uri: string;
  version: number;
  callbacks: Range[];
  orphans: Range[];
}

/** Notification: sent when indexing starts to take long, and whenever it ends. */
export const STATUS = "callbackLens/status";
export interface ServerStatus {
  state: "indexing" | "ready" | "failed";
  detail: string;
}

/** Request: the whole workspace's report, once indexing has ended. */
export const REPORT = "callbackLens/report";
export interface WorkspaceReport {
  data: PageData;
  /** The URI of each file that `data` names, by its index. */
  uris: string[];
}

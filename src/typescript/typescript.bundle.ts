import type { CreateFrontend } from "../model/frontend";
import { TypeScriptFrontend } from "./frontend";

export const createFrontend: CreateFrontend = (sources, saved) => new TypeScriptFrontend(sources, saved);

export * as edits from "./edits/edits";

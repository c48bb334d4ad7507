import type { CreateFrontend } from "../model/frontend";
import { CppFrontend } from "./frontend";

export const createFrontend: CreateFrontend = (sources, saved) => new CppFrontend(sources, saved);

import { describeCases } from "../support/check-cases";
import { CASE_FILES } from "./case-files";

for (const name of CASE_FILES) describeCases(name);

import { describeCases } from "../support/check-cases";

describeCases("typescript.cases");

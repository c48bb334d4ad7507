import { describeCases } from "../support/check-cases";

describeCases("frameworks.cases");

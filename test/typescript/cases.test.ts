import { describeCases } from "../support/check-cases";

describeCases("typescript.cases");
describeCases("typescript-arguments.cases");
describeCases("typescript-borrowing.cases");
describeCases("typescript-flow.cases");
describeCases("typescript-idioms.cases");
describeCases("typescript-merges.cases");
describeCases("typescript-outsiders.cases");
describeCases("typescript-packages.cases");
describeCases("typescript-unchecked.cases");
describeCases("typescript-workspace.cases");

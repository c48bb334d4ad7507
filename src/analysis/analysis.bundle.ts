export { Analysis } from "./analysis";

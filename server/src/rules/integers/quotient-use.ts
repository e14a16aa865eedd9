export { formulaAround } from "./integer-division/use";

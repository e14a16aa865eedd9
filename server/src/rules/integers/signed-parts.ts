export { keptBits } from "./sign-extension/parts";

export { keptBits } from "../../analysis/idioms/kept-bits";

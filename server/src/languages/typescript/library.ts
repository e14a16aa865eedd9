import type { Library } from "../../syntax/language";
import { assetLibrary } from "../signatures/library";

/** The build copies signatures.txt, which `npm run signatures` writes, to this asset. */
export const library: Library = assetLibrary("typescript-signatures.txt");

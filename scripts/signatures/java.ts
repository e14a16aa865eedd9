import { decodeDeclarations } from "../../server/src/languages/signatures/decode";
import { compileJava } from "../../test/support/toolchains";
import { type Platform, program, readListing, words } from "./platform";

const PACKAGES = words(`
  java.lang java.lang.invoke java.lang.ref java.lang.reflect java.math java.text java.io java.net
  java.util java.util.concurrent java.util.concurrent.atomic java.util.concurrent.locks java.util.function
  java.util.random java.util.regex java.util.stream java.util.zip
  java.time java.time.chrono java.time.format java.time.temporal java.time.zone
  java.nio java.nio.channels java.nio.charset java.nio.file java.nio.file.attribute
  java.awt.geom
`);

const CLASSES = words(`
  java.security.MessageDigest java.security.SecureRandom
  java.sql.Date java.sql.PreparedStatement java.sql.ResultSet java.sql.Time java.sql.Timestamp
  java.awt.Color java.awt.Component java.awt.Dimension java.awt.FontMetrics java.awt.Graphics java.awt.Graphics2D
  java.awt.Insets java.awt.Point java.awt.Polygon java.awt.Rectangle
  java.awt.event.MouseEvent java.awt.image.BufferedImage
`);

const LATER_MATH = `
  field TAU/sf:float64=float64:${2 * Math.PI};
  method ceilDiv/s(:int32,:int32):int32;
  method ceilDiv/s(:int64,:int32):int64;
  method ceilDiv/s(:int64,:int64):int64;
  method ceilDivExact/s(:int32,:int32):int32;
  method ceilDivExact/s(:int64,:int64):int64;
  method ceilMod/s(:int32,:int32):int32;
  method ceilMod/s(:int64,:int32):int32;
  method ceilMod/s(:int64,:int64):int64;
  method clamp/s(:int64,:int32,:int32):int32;
  method clamp/s(:int64,:int64,:int64):int64;
  method clamp/s(:float32,:float32,:float32):float32;
  method clamp/s(:float64,:float64,:float64):float64;
  method divideExact/s(:int32,:int32):int32;
  method divideExact/s(:int64,:int64):int64;
  method floorDivExact/s(:int32,:int32):int32;
  method floorDivExact/s(:int64,:int64):int64;
  method powExact/s(:int32,:int32):int32;
  method powExact/s(:int64,:int32):int64;
  method unsignedMultiplyExact/s(:int32,:int32):int32;
  method unsignedMultiplyExact/s(:int64,:int32):int64;
  method unsignedMultiplyExact/s(:int64,:int64):int64;
  method unsignedMultiplyHigh/s(:int64,:int64):int64;
  method unsignedPowExact/s(:int32,:int32):int32;
  method unsignedPowExact/s(:int64,:int32):int64;
`;

/** Members that came after Java 17, the release that Signatures.java reads. */
const LATER_MEMBERS: Record<string, string> = {
  "java.lang.Math": LATER_MATH,
  "java.lang.StrictMath": LATER_MATH,
  "java.util.List": `
    method addFirst/v(:E):void;
    method addLast/v(:E):void;
    method getFirst/v():E;
    method getLast/v():E;
    method removeFirst/v():E;
    method removeLast/v():E;
    method reversed/v():.java.util.List<E>;
  `,
};

export function java(): Platform {
  const list = compileJava(program("Signatures.java"), "Signatures");
  const declarations = readListing(list({ args: [...PACKAGES, ...CLASSES] }));
  for (const { namespace, declaration } of declarations) {
    const later = LATER_MEMBERS[`${namespace}.${declaration.name}`];
    if (later && declaration.kind === "type") declaration.members.push(...decodeDeclarations(later));
  }
  return { title: "Java 17, with later members of Math, StrictMath and List", declarations };
}

import { prefixed, type Roles } from "../../syntax/roles";

export const roles: Roles = {
  requiresWholeArgument: ["BigInt"],
  // Overflow and large values
  millisecondClock: [
    "DateConstructor.now",
    "DateConstructor.parse",
    "DateConstructor.UTC",
    "Date.getTime",
    "Date.valueOf",
    "File.lastModified",
    "Performance.timeOrigin",
  ],
  storageSize: ["Blob.size"],

  // Hashes, random numbers and scaling
  randomFraction: ["Math.random"],
  randomBelowBound: ["crypto.randomInt"],
  takesElementPosition: ["String.charAt", "String.charCodeAt"],
  takesPositionFromEitherEnd: ["Array.at", "ReadonlyArray.at", "String.at", "Array.splice"],
  truncatesArgument: ["parseInt", "NumberConstructor.parseInt"],
  rewrapsNumber: ["String", "Number.toString"],

  // Comparison
  notANumber: ["NaN", "NumberConstructor.NaN"],
  searchByOperator: [
    "Array.indexOf",
    "Array.lastIndexOf",
    "ReadonlyArray.indexOf",
    "ReadonlyArray.lastIndexOf",
    "Float32Array.indexOf",
    "Float32Array.lastIndexOf",
    "Float64Array.indexOf",
    "Float64Array.lastIndexOf",
  ],
  smallestPositiveFloat: ["NumberConstructor.MIN_VALUE"],
  machineEpsilon: ["NumberConstructor.EPSILON"],

  // Literals and mathematics
  foldsSequence: ["Array.reduce", "ReadonlyArray.reduce", "Float64Array.reduce", "Float32Array.reduce"],

  // Libraries
  immutableNumberType: ["Math", "Number", "BigInt", "BigIntConstructor"],
  lenientNumberReader: [
    "parseInt",
    "parseFloat",
    "Number",
    "NumberConstructor.parseInt",
    "NumberConstructor.parseFloat",
  ],
  dropsCallbackResult: ["Array.forEach"],
  fixedDigitsText: ["Number.toFixed", "Number.toPrecision", "Number.toExponential"],
  receiverInRadix: ["Number.toString", "BigInt.toString"],
  byteArrayType: ["Uint8Array", "Uint8ClampedArray", "Buffer"],
  characterCode: ["String.charCodeAt"],
  changesCase: ["String.toUpperCase", "String.toLowerCase"],
  measuresOrPadsText: ["String.length", "String.padStart", "String.slice", "String.substr", "String.substring"],
  concatenates: ["String.concat"],
  addsToList: ["Array.push"],
  mapsList: ["Array.map", "ArrayConstructor.from", "Function.call"],
  foldsList: ["Array.reduce"],
  keepsElements: ["Array.reverse", "Array.toReversed"],
  joinsWithSeparator: ["Array.join"],
  clockComponent: [
    "Date.getMinutes",
    "Date.getSeconds",
    "Date.getMilliseconds",
    "Date.getUTCMinutes",
    "Date.getUTCSeconds",
    "Date.getUTCMilliseconds",
  ],
  setsClockComponent: ["Date.setMilliseconds", "Date.setUTCMilliseconds"],
  epochMillisecondsReader: ["DateConstructor.now", "Date.getTime"],
  dateFromMilliseconds: ["Date.<new>"],

  // Shown values
  padsText: ["String.padStart"],
  writesArgument: ["String"],
  writesReceiver: ["Number.toString"],
  writesLocalised: ["Number.toLocaleString"],
  displayedText: ["Node.textContent", "HTMLElement.innerText", "Element.innerHTML"],
  zoneOffset: ["Date.getTimezoneOffset"],

  // NaN, clocks and units
  pageClock: ["Performance.now"],
  mediaSeconds: ["HTMLMediaElement.currentTime", "HTMLMediaElement.duration"],
  mediaLength: ["HTMLMediaElement.duration"],
  takesMilliseconds: ["Date.setTime"],
  takesMillisecondsSecond: ["", "WindowOrWorkerGlobalScope."].flatMap((owner) =>
    prefixed(owner, "setTimeout setInterval"),
  ),
  takesRadians: ["CanvasTransform.rotate"],

  // Slips and library traps
  parsesInteger: ["parseInt", "NumberConstructor.parseInt"],
};

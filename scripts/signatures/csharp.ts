import { dotnetSdk, runCSharp } from "../../test/support/toolchains";
import { type Platform, program, readListing, words } from "./platform";

const NAMESPACES = words(`
  System System.Linq System.Numerics System.IO System.Globalization System.Buffers.Binary
  System.Collections System.Collections.Concurrent System.Collections.Generic System.Collections.Immutable
  System.Collections.ObjectModel System.Text System.Text.RegularExpressions System.Threading System.Threading.Tasks
`);

const TYPES = words(`
  System.Buffers.ArrayPool System.Buffers.ReadOnlySequence
  System.Data.IDataReader System.Data.Common.DbDataReader
  System.Diagnostics.Debug System.Diagnostics.Process System.Diagnostics.Stopwatch System.Diagnostics.Trace
  System.Drawing.Color System.Drawing.Point System.Drawing.PointF System.Drawing.Rectangle System.Drawing.RectangleF
  System.Drawing.Size System.Drawing.SizeF
  System.Runtime.CompilerServices.ConfiguredTaskAwaitable System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable
  System.Runtime.CompilerServices.TaskAwaiter System.Runtime.CompilerServices.ValueTaskAwaiter
  System.Runtime.CompilerServices.DefaultInterpolatedStringHandler System.Runtime.CompilerServices.Unsafe
  System.Runtime.InteropServices.Marshal System.Runtime.InteropServices.MemoryMarshal
  System.Security.Cryptography.RandomNumberGenerator
  System.Text.Json.JsonDocument System.Text.Json.JsonElement System.Text.Json.JsonProperty
  System.Text.Json.Utf8JsonReader
`);

export function csharp(): Platform {
  const { references, major } = dotnetSdk();
  const listing = runCSharp(program("Signatures.cs"), { roslyn: true, args: [references, ...NAMESPACES, ...TYPES] });
  return { title: `.NET ${major}`, declarations: readListing(listing) };
}

// Roles and idioms of rules that are being written. They join the tables of languages/ when those are done.
import type { Roles } from "../roles";
import type { Idioms } from "../spelling";

export type Role =
  /** Reads the size in bytes of what a channel, a volume, an archive's entry or a process holds. */
  | "contentSize"
  /** Reads a span of time in nanoseconds, or in steps nearly as fine. */
  | "fineTimeSpan"
  /** Reads how many bytes a stream has ready, which need not be all that it holds. */
  | "readyBytes"
  /** Fills a buffer from a stream, and gives the number of bytes. */
  | "fillsBuffer"
  /** Gives the sum of a sequence, in the type of its elements. */
  | "sumsSequence"
  /** Reads four bytes as a signed int. */
  | "signedWordReader"
  /** Gives a pointer as an int, and throws if it does not fit. */
  | "pointerAsInt"
  /** Gives the address of a block of native memory. */
  | "nativeAddress";

export type Idiom =
  /** The stream of ints `$0`, added up as longs. */
  "sumAsLongs";

export const javaRoles: Roles = {
  contentSize: [
    "java.nio.channels.FileChannel.size",
    "java.nio.channels.SeekableByteChannel.size",
    "java.nio.file.attribute.BasicFileAttributes.size",
    "java.nio.file.FileStore.getTotalSpace",
    "java.nio.file.FileStore.getUsableSpace",
    "java.net.URLConnection.getContentLengthLong",
    "java.util.zip.ZipEntry.getSize",
  ],
  fineTimeSpan: ["java.time.Duration.toNanos"],
  readyBytes: ["InputStream", "FileInputStream", "FilterInputStream", "BufferedInputStream"].map(
    (stream) => `java.io.${stream}.available`,
  ),
  fillsBuffer: [
    ...["InputStream", "FileInputStream", "FilterInputStream", "BufferedInputStream", "DataInputStream"].map(
      (stream) => `java.io.${stream}.read`,
    ),
    "java.io.RandomAccessFile.read",
    "java.nio.channels.FileChannel.read",
    "java.nio.channels.ReadableByteChannel.read",
  ],
  signedWordReader: [
    "java.nio.ByteBuffer.getInt",
    "java.io.DataInput.readInt",
    "java.io.DataInputStream.readInt",
    "java.io.RandomAccessFile.readInt",
  ],
  sumsSequence: ["java.util.stream.IntStream.sum"],
};

export const csharpRoles: Roles = {
  contentSize: [
    "System.IO.DriveInfo.AvailableFreeSpace",
    "System.IO.DriveInfo.TotalFreeSpace",
    "System.IO.DriveInfo.TotalSize",
    "System.Diagnostics.Process.WorkingSet64",
    "System.Diagnostics.Process.PrivateMemorySize64",
    "System.Diagnostics.Process.VirtualMemorySize64",
    "System.GC.GetTotalMemory",
  ],
  fineTimeSpan: ["System.TimeSpan.Ticks", "System.Diagnostics.Stopwatch.ElapsedTicks"],
  fillsBuffer: ["Stream.Read", "Stream.ReadAsync", "FileStream.Read", "FileStream.ReadAsync"].map(
    (member) => `System.IO.${member}`,
  ),
  sumsSequence: ["System.Linq.Enumerable.Sum"],
  signedWordReader: ["System.IO.BinaryReader.ReadInt32", "System.BitConverter.ToInt32"],
  pointerAsInt: ["System.IntPtr.ToInt32"],
  nativeAddress: ["AllocHGlobal", "AllocCoTaskMem", "StringToHGlobalAnsi", "StringToHGlobalUni"].map(
    (member) => `System.Runtime.InteropServices.Marshal.${member}`,
  ),
};

export const typescriptRoles: Roles = {};

export const javaIdioms: Idioms = {
  sumAsLongs: [{ library: 8, template: "$0.asLongStream().sum()" }],
};

export const csharpIdioms: Idioms = {};

export const typescriptIdioms: Idioms = {};

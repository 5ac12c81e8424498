// The postulates that the standard library binds only to Haskell, for Node. The build bundles this
// file and lists its names. Values are as compiled programs have them, with constructors in the
// order of their declaration.
import { bind, type Bindings, pure } from "./actions.ts";
import { BUILDER, BYTESTRING, BYTESTRING_IO, WORD64, WORD8 } from "./bytes.ts";
import { FINITE, HANDLES, INFINITE } from "./console.ts";
import { DIRECTORY } from "./directory.ts";
import { FILE_PATHS, NATURES } from "./paths.ts";
import { writeAll } from "./streams.ts";
import { CLOCK, ENVIRONMENT, EXIT, PROCESS, RANDOM } from "./system.ts";

const MONAD: Bindings = { pure, return: pure, "_>>=_": bind };

const MODULES: Readonly<Record<string, Bindings>> = {
  "IO.Primitive.Core": MONAD,
  // Its name before version 2.1.
  "IO.Primitive": MONAD,
  "IO.Primitive.Finite": FINITE,
  "IO.Primitive.Infinite": INFINITE,
  "IO.Primitive.Handle": HANDLES,
  "System.Environment.Primitive": ENVIRONMENT,
  "System.Exit.Primitive": EXIT,
  "System.Process.Primitive": PROCESS,
  "System.Clock.Primitive": CLOCK,
  "System.Random.Primitive": RANDOM,
  "System.Directory.Primitive": DIRECTORY,
  "System.FilePath.Posix.Primitive": FILE_PATHS,
  "System.FilePath.Posix.Primitive.Nature": NATURES,
  "Data.Word8.Primitive": WORD8,
  "Data.Word64.Primitive": WORD64,
  "Data.Bytestring.Primitive": BYTESTRING,
  "Data.Bytestring.IO.Primitive": BYTESTRING_IO,
  "Data.Bytestring.Builder.Primitive": BUILDER,
  // Objects have numbered tags and fields, so types of one shape have one representation.
  "Foreign.Haskell.Coerce": { coerce: (value: unknown) => value },
  "Debug.Trace": {
    trace(message: string, value: unknown) {
      writeAll(2, `${message}\n`);
      return value;
    },
  },
};

/** By qualified name. */
export const bindings: Bindings = Object.fromEntries(
  Object.entries(MODULES).flatMap(([module, members]) =>
    Object.entries(members).map(([name, value]) => [`${module}.${name}`, value]),
  ),
);

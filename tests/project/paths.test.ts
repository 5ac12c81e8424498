import { posix, win32 } from "node:path";
import fc from "fast-check";
import t from "tap";
import { userFolders } from "../../src/front/node/user-folders.ts";
import { parseLibraryFile, pathsIn } from "../../src/project/libraries/library-files.ts";
import { parentOf, resolvePath, rootOf } from "../../src/project/paths.ts";

const steps = (separators) =>
  fc
    .array(fc.tuple(fc.constantFrom("a", "b c", "..", "."), fc.constantFrom(...separators)))
    .map((parts) => parts.flat().join(""));

t.test("paths resolve as the system resolves them", async (t) => {
  const start = fc.constantFrom("", "\\", "/", "C:", "C:\\", "d:/", "D:\\", "\\\\host\\share\\");
  const base = fc.constantFrom("C:/", "C:/work/deep", "//host/other/work");
  const onWindows = fc.property(base, start, steps(["\\", "/"]), (base, start, rest) => {
    // A drive with no slash means that drive's own working folder.
    fc.pre(start !== "C:" || base.startsWith("C:"));
    const wanted = win32.resolve(base, start + rest).replaceAll("\\", "/");
    return resolvePath(base, start + rest) === wanted.replace(/^d:/, "D:");
  });
  t.notOk(fc.check(onWindows, { numRuns: 500 }).counterexample);
  const elsewhere = fc.property(
    fc.constantFrom("/", "/work/deep"),
    start,
    steps(["\\", "/"]),
    (base, start, rest) => resolvePath(base, start + rest) === posix.resolve(base, start + rest),
  );
  t.notOk(fc.check(elsewhere, { numRuns: 500 }).counterexample);
  t.equal(resolvePath("C:/work", "\\\\?\\d:\\long\\A.agda"), "D:/long/A.agda");
  t.equal(resolvePath("C:/work", "/c:/from/a/uri"), "C:/from/a/uri");
  for (const root of ["C:/", "//host/share/", "/"]) t.equal(parentOf(root), root);
  t.equal(rootOf("C:/A/B.agda", "A.B"), "C:/");
});

t.test("library files may hold Windows paths", async (t) => {
  const library = parseLibraryFile("C:/lib/x.agda-lib", "include: src\\core D:\\my\\ code\r\n");
  t.same(library.includes, ["C:/lib/src/core", "D:/my code"]);
  const listed = pathsIn(
    "~\\x.agda-lib\r\nc:\\Program Files\\y.agda-lib\r\n",
    () => "C:\\Users\\u",
  );
  t.same(
    listed.map((path) => resolvePath("D:/work", path)),
    ["C:/Users/u/x.agda-lib", "C:/Program Files/y.agda-lib"],
  );
});

t.test("the settings folder is the one that Agda uses on each system", async (t) => {
  const windows = (env) =>
    userFolders({
      path: win32,
      env,
      home: "C:\\Users\\u",
      workingFolder: "d:\\work",
      exists: (path) => path.endsWith("/.agda"),
    });
  t.same(windows({ APPDATA: "E:\\Roaming", LOCALAPPDATA: "E:\\Local" }), {
    workingFolder: "D:/work",
    agdaFolder: "E:/Roaming/agda",
    cacheFolder: "E:/Local/lacuna",
  });
  t.equal(windows({}).agdaFolder, "C:/Users/u/AppData/Roaming/agda");
  t.equal(windows({ AGDA_DIR: "..\\conf" }).agdaFolder, "D:/conf");

  const unix = (env, hasLegacy = false) =>
    userFolders({ path: posix, env, home: "/u", workingFolder: "/w", exists: () => hasLegacy })
      .agdaFolder;
  t.equal(unix({ APPDATA: "/mnt/c/Roaming", XDG_CONFIG_HOME: "relative" }), "/u/.config/agda");
  t.equal(unix({ XDG_CONFIG_HOME: "/x" }), "/x/agda");
  t.equal(unix({ XDG_CONFIG_HOME: "/x" }, true), "/u/.agda");
});

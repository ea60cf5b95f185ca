// Preloaded with --require, it shows a program Windows paths: drive letters, backslashes and names in any letter case.
// The folder in DRIVES holds one folder for each drive, and the working directory is on one of them.
const fs = process.getBuiltinModule("fs");
const Module = process.getBuiltinModule("module");
const { posix, win32 } = process.getBuiltinModule("path");
const url = process.getBuiltinModule("url");

const drives = process.env.DRIVES;
const toWindows = (real) =>
  real.startsWith(drives) ? win32.normalize(real.slice(drives.length).replace(/^\/(\w)\/?/, "$1:/")) : real;
const cwd = toWindows(process.cwd());

function asOnDisk(folder, name) {
  const names = fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
  return posix.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

function toReal(path) {
  if (typeof path !== "string") return path;
  // The program's own files are on no drive.
  if (/^[\\/]/.test(path)) return path.replaceAll("\\", "/");
  return win32.resolve(cwd, path).replace(":", "").split("\\").reduce(asOnDisk, drives);
}

function translating(api) {
  const takesPath =
    /^(access|exists|l?stat|open|readdir|readFile|writeFile|chmod|chown|rm|unlink)(Sync)?$|^create.*Stream$/;
  const copy = { ...api };
  for (const name of Object.keys(api).filter((each) => takesPath.test(each)))
    copy[name] = (path, ...rest) => api[name](toReal(path), ...rest);
  return copy;
}

const promises = translating(fs.promises);
const SIMULATED = {
  path: win32,
  url: {
    ...url,
    pathToFileURL: (path) =>
      url.pathToFileURL(win32.resolve(path) + (path.endsWith("\\") ? "\\" : ""), { windows: true }),
  },
  "fs/promises": promises,
  fs: {
    ...translating(fs),
    promises,
    realpathSync: (path) => toWindows(fs.realpathSync(toReal(path))),
    renameSync: (from, to) => fs.renameSync(toReal(from), toReal(to)),
  },
};

const load = Module._load;
Module._load = (name, ...rest) => SIMULATED[name.replace(/^node:/, "")] ?? load(name, ...rest);
process.cwd = () => cwd;
Object.defineProperty(process, "platform", { value: "win32" });

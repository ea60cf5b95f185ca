import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { run, SetupError, which } from "./shell.mjs";

/** Debian packages by purpose, each with the command or the file that shows it is installed. */
const PACKAGES = {
  editor: { ripgrep: "rg", "g++": "g++", make: "make", python3: "python3" },
  browser: { chromium: "chromium", "fonts-dejavu-core": "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf" },
  commands: {
    bsdutils: "script",
    dash: "dash",
    git: "git",
    lsof: "lsof",
    neovim: "nvim",
    openssl: "openssl",
    procps: "ps",
  },
  java: { "default-jdk-headless": "javac", maven: "mvn" },
};

export const ALL_PURPOSES = Object.keys(PACKAGES);

/** Installs what is missing for these purposes, or fails with the packages' names. */
export function ensureSystemPackages(purposes) {
  const missing = missingPackages(purposes);
  if (missing.length === 0) return;

  const named = new SetupError(
    `system packages are missing. On Debian: sudo apt-get install ${missing.join(" ")} (elsewhere, their equivalents)`,
  );
  const asRoot = rootPrefix();
  if (!which("apt-get") || !asRoot) throw named;

  console.log(`Installing ${missing.join(", ")}`);
  const [command, ...apt] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  try {
    run(command, [...apt, "update"], { quiet: true });
    run(command, [...apt, "install", "-y", "--no-install-recommends", ...missing], { quiet: true });
  } catch {
    throw named; // apt's own message has been printed.
  }
}

function missingPackages(purposes) {
  return purposes
    .flatMap((purpose) => Object.entries(PACKAGES[purpose]))
    .filter(([, sign]) => !(sign.startsWith("/") ? fs.existsSync(sign) : which(sign)))
    .map(([name]) => name);
}

/** What runs a command as root without asking for a password, if anything does. */
function rootPrefix() {
  if (process.getuid?.() === 0) return [];
  return spawnSync("sudo", ["-n", "true"]).status === 0 ? ["sudo", "-n"] : undefined;
}

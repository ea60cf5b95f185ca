import { window } from "vscode";

const ENCODINGS = {
  "utf-8": "Unicode",
  "utf-16le": "Unicode, as Windows PowerShell writes it",
  "utf-16be": "Unicode",
  "windows-1252": "Western",
  "iso-8859-15": "Western",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  gbk: "Simplified Chinese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  shift_jis: "Japanese",
  "euc-jp": "Japanese",
  "euc-kr": "Korean",
};

export async function pickEncoding(): Promise<string | undefined> {
  const items = Object.entries(ENCODINGS).map(([label, description]) => ({ label, description }));
  const options = { placeHolder: "The encoding to read the log in", matchOnDescription: true };
  return (await window.showQuickPick(items, options))?.label;
}
